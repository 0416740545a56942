/// <reference types="node" preserve="true" />
import { resolve } from 'node:path';
import { onDemand } from '../lexers/on-demand';
import type { RenameResult } from './features/rename';
import { Failure } from './model/diagnostics';
import type { UserConfig } from './model/user-config';
import { type ExtractResult, extractWorkspace, failedResult } from './project/extraction';
import { Workspace } from './project/workspace';
import { WorkspaceLoader } from './workspace/loader';

export type { Lexer, LexerContext, Range, Spelling, Text, Usage } from '../lexers/contract';
export type { UsageVisitor } from '../lexers/javascript/syntax/visitor';
export type { RenameResult } from './features/rename';
export type { Change } from './model/change';
export { defineConfig, type LexerConfig, type UserConfig } from './model/user-config';
export type { CatalogPlan, ExtractResult, Plan } from './project/extraction';
export type { Diagnostic } from './model/diagnostics';

export interface ExtractOptions {
  /** The folder that the config's paths start from. Default: the working folder. */
  cwd?: string;
  /** Whether to carry the plan out. Default: false. */
  write?: boolean;
  /** Of the config's `projects`, only these, as with `--project`. */
  projects?: string[];
}

export interface RenameOptions extends ExtractOptions {
  /** Whether to do what can be done. What can't then comes back as warnings. Default: false. */
  force?: boolean;
}

const renaming = onDemand<typeof import('./features/rename')>(() => require('./features/rename'));

function workspaceOf(config: UserConfig, { cwd = '.', projects }: ExtractOptions, scansAll?: boolean): Workspace {
  return new Workspace(new WorkspaceLoader({ cwd: resolve(cwd), options: { ...config }, projects }).load, { scansAll });
}

/** Compares the code with the catalogs. It never prints or exits: a bad config or input comes back as diagnostics. */
export async function extract(
  config: UserConfig,
  { write = false, ...options }: ExtractOptions = {},
): Promise<ExtractResult> {
  try {
    return await extractWorkspace(workspaceOf(config, options), { write });
  } catch (thrown) {
    if (thrown instanceof Failure) return failedResult(thrown.diagnostics);
    throw thrown;
  }
}

/** Renames a key in the code and in every catalog, or in nothing. It never prints or exits. */
export async function rename(
  config: UserConfig,
  oldKey: string,
  newKey: string,
  { write = false, force = false, ...options }: RenameOptions = {},
): Promise<RenameResult> {
  try {
    const workspace = workspaceOf(config, options, true);
    const { projects, ...result } = await renaming().runRename(workspace, [oldKey, newKey], { write, force });
    return result;
  } catch (thrown) {
    if (thrown instanceof Failure)
      return { files: [], uses: 0, entries: 0, diagnostics: thrown.diagnostics, written: false };
    throw thrown;
  }
}
