/// <reference types="node" preserve="true" />
import { resolve } from 'node:path';
import { onDemand } from '../lexers/on-demand';
import type { RenameResult } from './features/rename';
import { Failure } from './model/diagnostics';
import type { UserConfig } from './model/user-config';
import { type ExtractResult, failedResult, runExtraction } from './project/extraction';
import { Project } from './project/project';
import { configFromOptions } from './workspace/load';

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
}

export interface RenameOptions extends ExtractOptions {
  /** Whether to do what can be done. What can't then comes back as warnings. Default: false. */
  force?: boolean;
}

const renaming = onDemand<typeof import('./features/rename')>(() => require('./features/rename'));

function projectOf(config: UserConfig, cwd: string): Project {
  return new Project((files) =>
    configFromOptions(config, { root: resolve(cwd), cwd: resolve(cwd), files, overrides: {} }),
  );
}

/** Compares the code with the catalogs. It never prints or exits: a bad config or input comes back as diagnostics. */
export async function extract(
  config: UserConfig,
  { cwd = '.', write = false }: ExtractOptions = {},
): Promise<ExtractResult> {
  try {
    return await runExtraction(projectOf(config, cwd), { write });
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
  { cwd = '.', write = false, force = false }: RenameOptions = {},
): Promise<RenameResult> {
  try {
    const { steps, ...result } = await renaming().runRename(projectOf(config, cwd), [oldKey, newKey], { write, force });
    return result;
  } catch (thrown) {
    if (thrown instanceof Failure)
      return { files: [], uses: 0, entries: 0, diagnostics: thrown.diagnostics, written: false };
    throw thrown;
  }
}
