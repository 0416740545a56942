import { resolveConfig } from '../../config/resolve';
import type { Overrides } from '../../dialects/common/dialect';
import type { Config } from '../../model/config';
import { type Configure, Project, workspaceOfOne } from '../../project/project';
import { listNoSources, type SourceLister } from '../../project/sources';
import { Workspace, type WorkspaceOptions } from '../../project/workspace';
import { Progress } from '../../report/progress-bar';
import { WorkspaceLoader } from '../../workspace/loader';
import type { WorkspaceRequest } from '../../workspace/request';
import type { CommonFlags } from './command';
import { tuneV8 } from './tune-v8';

/** Past this many files to lex, V8 is tuned. No sooner: modules that load after that can't use their compile cache. */
const MANY_FILES = 100;

/** `overrides` and `adjust` are what the command's own flags say. */
export interface OpenOptions
  extends
    Pick<WorkspaceOptions, 'onLexed' | 'unreported' | 'scansAll'>,
    Pick<WorkspaceRequest, 'overrides' | 'adjust' | 'sharesInput'> {
  /** A project that stands alone, in place of those that the flags lead to. */
  config?: Config | Configure;
  sources?: SourceLister;
}

export function loaderFor(
  { config, configs = config ? [config] : [], project, output, locales, dialect }: CommonFlags,
  overrides?: Overrides,
  more?: Pick<WorkspaceRequest, 'adjust' | 'sharesInput'>,
): WorkspaceLoader {
  const all = { output, locales, dialect, ...overrides };
  return new WorkspaceLoader({ cwd: process.cwd(), configs, projects: project, overrides: all, ...more });
}

/** A command's projects, with the cache, and with progress on a terminal until that is cleared. */
export function openWorkspace(
  flags: CommonFlags & { watch?: boolean },
  { overrides, adjust, sharesInput, config, ...rest }: OpenOptions,
): { workspace: Workspace; progress?: Progress } {
  const progress = flags.silent ? undefined : new Progress(process.stderr);
  let lexed = 0;
  const onLex = (_: string, index?: number, total?: number): void => {
    if ((lexed += 1) === MANY_FILES) tuneV8();
    if (index !== undefined && total) progress?.show(index, total);
  };
  const cache = flags.cache === false ? (flags.watch ? 'process' : 'run') : 'disk';
  const options = { files: flags.projectFiles, cache, onLex, ...rest } as const;
  const workspace = config
    ? workspaceOfOne(config, options)
    : new Workspace(loaderFor(flags, overrides, { adjust, sharesInput }).load, options);
  return { workspace, progress };
}

/** For a command that ends. */
export async function withWorkspace<Result>(
  flags: CommonFlags,
  openOptions: OpenOptions,
  work: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const { workspace, progress } = openWorkspace(flags, openOptions);
  try {
    return await work(workspace);
  } finally {
    progress?.clear();
    workspace.save();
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
