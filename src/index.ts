import { resolve } from 'node:path';
import { configFromOptions } from './dialects/load';
import { Failure } from './model/diagnostics';
import type { UserConfig } from './model/user-config';
import { type ExtractResult, failedResult, runExtraction } from './pipeline';

export type { Lexer, LexerContext, Text, Usage } from '../lexers/contract';
export type { UsageVisitor } from '../lexers/javascript/syntax/visitor';
export type { Change } from './model/change';
export { defineConfig, type LexerConfig, type UserConfig } from './model/user-config';
export type { CatalogPlan, ExtractResult, Plan } from './pipeline';
export type { Diagnostic } from './model/diagnostics';

export interface ExtractOptions {
  /** The folder that the config's paths start from. Default: the working folder. */
  cwd?: string;
  /** Whether to carry the plan out. Default: false. */
  write?: boolean;
}

/** Compares the code with the catalogs. It never prints or exits: a bad config or input comes back as diagnostics. */
export async function extract(
  config: UserConfig,
  { cwd = '.', write = false }: ExtractOptions = {},
): Promise<ExtractResult> {
  try {
    return await runExtraction(configFromOptions(config, { root: resolve(cwd), cwd: resolve(cwd), overrides: {} }), {
      write,
    });
  } catch (thrown) {
    if (thrown instanceof Failure) return failedResult(thrown.diagnostics);
    throw thrown;
  }
}
