import { resolveConfig } from '../../config/resolve';
import type { Overrides } from '../../dialects/common/dialect';
import type { Config } from '../../model/config';
import { type Configure, Project, type ProjectOptions } from '../../project/project';
import type { Snapshot } from '../../project/snapshot';
import { listNoSources, type SourceLister } from '../../project/sources';
import { Progress } from '../../report/progress-bar';
import type { Outcome } from '../../report/reporters';
import { ConfigLoader } from '../../workspace/load';
import type { CommonFlags } from './command';
import { tuneV8 } from './tune-v8';

/** Past this many files to lex, V8 is tuned. No sooner: modules that load after that can't use their compile cache. */
const MANY_FILES = 100;

export interface OpenOptions extends Pick<ProjectOptions, 'onLexed' | 'unreported'> {
  /** Default: the one that the flags lead to. */
  config?: Config | Configure;
  /** For that one: what the command's own flags say. */
  overrides?: Overrides;
  sources?: SourceLister;
}

export function loaderFor({ config, output, locales, dialect }: CommonFlags, overrides?: Overrides): ConfigLoader {
  return new ConfigLoader({ config, output, locales, dialect, ...overrides }, process.cwd());
}

/** A command's project, with the cache, and with progress on a terminal until that is cleared. */
export function openProject(
  flags: CommonFlags & { watch?: boolean },
  { overrides, config = loaderFor(flags, overrides).load, ...options }: OpenOptions,
): { project: Project; progress?: Progress } {
  const progress = flags.silent ? undefined : new Progress(process.stderr);
  let lexed = 0;
  const onLex = (_: string, index?: number, total?: number): void => {
    if ((lexed += 1) === MANY_FILES) tuneV8();
    if (index !== undefined && total) progress?.show(index, total);
  };
  const cache = flags.cache === false ? (flags.watch ? 'process' : 'run') : 'disk';
  return { project: new Project(config, { files: flags.projectFiles, cache, onLex, ...options }), progress };
}

/** For a command that ends. */
export async function withProject<Result>(
  flags: CommonFlags,
  openOptions: OpenOptions,
  work: (project: Project) => Promise<Result>,
): Promise<Result> {
  const { project, progress } = openProject(flags, openOptions);
  try {
    return await work(project);
  } finally {
    progress?.clear();
    project.save();
  }
}

/** For a command that scans nothing, and so runs no hook. One that has no config works in the working folder. */
export function openUnscanned(
  { projectFiles }: CommonFlags,
  configure: Configure = (files) => resolveConfig({ locales: ['en'] }, process.cwd(), files),
): Project {
  return new Project(async (files) => ({ ...(await configure(files)), hooks: {} }), {
    files: projectFiles,
    sources: listNoSources,
  });
}

/** For a command that only reads. As in a dry run, a stopped job is named, also if it fails. */
export function inspect(project: Project, check: (snapshot: Snapshot) => Outcome | Promise<Outcome>): Promise<Outcome> {
  return project.apply('', async (snapshot) => ({ ...(await check(snapshot)), writes: [] }), { write: false });
}
