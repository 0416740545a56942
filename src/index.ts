import { resolve } from 'node:path';
import type { UserConfig } from './config/user-config';
import type { ExtractResult } from './pipeline';

export type { Lexer, LexerContext, Text, Usage } from '../lexers/contract';
export type { UsageVisitor } from '../lexers/javascript/visitor';
export type { Change } from './catalog/draft';
export { defineConfig, type LexerConfig, type UserConfig } from './config/user-config';
export type { CatalogPlan, ExtractResult, Plan } from './pipeline';
export type { Diagnostic } from './report/diagnostics';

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
  // A config file imports this module for `defineConfig` alone.
  const { configFromOptions } = require('./config/load') as typeof import('./config/load');
  const { failedResult, runExtraction } = require('./pipeline') as typeof import('./pipeline');
  const { Failure } = require('./report/diagnostics') as typeof import('./report/diagnostics');
  try {
    return await runExtraction(configFromOptions(config, { root: resolve(cwd), cwd: resolve(cwd), overrides: {} }), {
      write,
    });
  } catch (thrown) {
    if (thrown instanceof Failure) return failedResult(thrown.diagnostics);
    throw thrown;
  }
}
