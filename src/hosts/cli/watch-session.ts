import { resolve, sep } from 'node:path';
import { Watcher } from '../../files/watcher';
import { messageOf, warning } from '../../model/diagnostics';
import type { Project } from '../../project/project';
import { listSources } from '../../project/sources';
import { type Outcome, report } from '../../report/reporters';
import type { CommonFlags } from './command';
import { type OpenOptions, openProject } from './open-project';

const WATCHING = 'Watching for changes. Ctrl-C ends.';

export interface Watched extends OpenOptions {
  /** One run. It gives nothing if it has no news. */
  run(project: Project): Promise<Outcome | undefined>;
  /** The files that are as its runs left them, and so are no cause for another. */
  ownWork?(project: Project): string[];
}

/** Runs a command again whenever something changes that it has read, one run at a time, until Ctrl-C. */
export async function watch(flags: CommonFlags, watched: Watched): Promise<undefined> {
  const ended = new Promise((done) => process.once('SIGINT', done).once('SIGTERM', done));
  const { project, progress } = openProject({ ...flags, watch: true }, watched);
  // A config that is wrong from the start ends it.
  const config = await project.config();
  if (!config.input.patterns.length && !watched.sources) listSources(config, project.files);

  const isNews = (paths?: string[]): boolean => {
    const changes = paths ? project.changed(paths) : project.verify();
    const own = changes.length ? (watched.ownWork?.(project) ?? []) : [];
    return changes.some((path) => !own.some((file) => file === path || file.startsWith(resolve(path) + sep)));
  };
  // What changed before it was watched, only a second look shows. A new folder has to be watched even while it is empty.
  const isBehind = (): boolean => watcher.follow(project.files) && isNews();
  const run = async (lines: string[] = []): Promise<void> => {
    const outcome = await watched.run(project).finally(() => progress?.clear());
    // Watching starts before it is told of.
    const hasMore = isBehind();
    if (outcome) report({ ...outcome, lines: [...(outcome.lines ?? []), ...lines] }, flags);
    if (hasMore) await run();
  };
  let running = Promise.resolve();
  const watcher = new Watcher({
    changed: (paths) => void (running = running.then(() => (isNews(paths) || isBehind() ? run() : undefined))),
    failed: (thrown) => {
      const message = `Changes are seen with some delay, since not every folder can be watched: ${messageOf(thrown)}`;
      report({ exitCode: 0, diagnostics: [warning('watch', message)] }, flags);
    },
  });
  try {
    await (running = run([WATCHING]));
    project.save();
    await ended;
  } finally {
    watcher.close();
    await running;
    project.save();
  }
  return undefined;
}
