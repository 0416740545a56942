import { resolve, sep } from 'node:path';
import { Watcher } from '../../files/watcher';
import { messageOf, warning } from '../../model/diagnostics';
import { listSources } from '../../project/sources';
import type { Workspace } from '../../project/workspace';
import { type Outcome, report } from '../../report/reporters';
import type { CommonFlags } from './command';
import { type OpenOptions, openWorkspace } from './open-project';

const WATCHING = 'Watching for changes. Ctrl-C ends.';

export interface Watched extends OpenOptions {
  /** One run. It gives nothing if it has no news. */
  run(workspace: Workspace): Promise<Outcome | undefined>;
  /** The files that are as its runs left them, and so are no cause for another. */
  ownWork?(workspace: Workspace): string[];
}

/** Runs a command again whenever something changes that it has read, one run at a time, until Ctrl-C. */
export async function watch(flags: CommonFlags, { run: runOnce, ownWork, ...opening }: Watched): Promise<undefined> {
  const ended = new Promise((done) => process.once('SIGINT', done).once('SIGTERM', done));
  const unreported = (): Promise<string[] | undefined> => watcher.takeAll(workspace.files);
  const { workspace, progress } = openWorkspace({ ...flags, watch: true }, { ...opening, unreported });
  // A config that is wrong from the start ends it.
  for (const { config, isChosen } of (await workspace.config()).members)
    if (isChosen && !config.input.patterns.length && !opening.sources) listSources(config, workspace.files);

  const isNews = (paths?: string[]): boolean => {
    const changes = paths ? workspace.changed(paths) : workspace.verify();
    const own = changes.length ? (ownWork?.(workspace) ?? []) : [];
    return changes.some((path) => !own.some((file) => file === path || file.startsWith(resolve(path) + sep)));
  };
  const run = async (lines: string[] = []): Promise<void> => {
    const outcome = await runOnce(workspace).finally(() => progress?.clear());
    // Watching starts before it is told of. What changed before that, or with no event, only a second look shows.
    watcher.follow(workspace.files);
    const hasMore = isNews();
    if (outcome) report({ ...outcome, lines: [...(outcome.lines ?? []), ...lines] }, flags);
    if (hasMore) await run();
  };
  // A new folder has to be watched even while it is empty.
  const hasNews = (): boolean => isNews(watcher.take()) || (watcher.follow(workspace.files) && isNews());
  let running = Promise.resolve();
  const watcher = new Watcher({
    changed: () => void (running = running.then(() => (hasNews() ? run() : undefined))),
    failed: (thrown) => {
      const message = `Changes are seen with some delay, since not every folder can be watched: ${messageOf(thrown)}`;
      report({ exitCode: 0, diagnostics: [warning('watch', message)] }, flags);
    },
  });
  try {
    await (running = run([WATCHING]));
    workspace.save();
    await ended;
  } finally {
    watcher.close();
    await running;
    workspace.save();
  }
  return undefined;
}
