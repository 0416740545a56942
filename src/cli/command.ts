import type { Argv, Options } from 'yargs';
import type { Config } from '../config/config';
import type { DialectName, Overrides } from '../config/dialect';
import type { Diagnostic } from '../report/diagnostics';
import type { Outcome, ReportOptions } from '../report/reporters';

export interface CommonFlags extends ReportOptions {
  config?: string;
  output?: string;
  locales?: string[];
  verbose?: boolean;
  /** Set by the bin of a replaced tool. */
  dialect?: DialectName;
}

/** One command of the command line. It returns what it has to say, and prints nothing itself. */
export interface Command<Flags> {
  /** As yargs takes it, with aliases after the first. */
  usage: string[];
  description: string;
  define(yargs: Argv): Argv;
  run(flags: Flags & CommonFlags): Promise<Outcome>;
}

/** A flag that takes `a,b`, and may be given more than once. */
export function listFlag(describe: string, alias?: string): Options {
  const coerce = (value: string | string[]): string[] =>
    [value]
      .flat()
      .flatMap((list) => list.split(',').map((item) => item.trim()))
      .filter(Boolean);
  return { type: 'string', requiresArg: true, describe, alias, coerce };
}

/** A flag with one value. Given twice, as by `npm run extract -- -o …`, the last counts. */
export function textFlag(describe: string, alias?: string): Options {
  return {
    type: 'string',
    requiresArg: true,
    describe,
    alias,
    coerce: (value: string | string[]) => [value].flat().at(-1),
  };
}

export const DRY_RUN: Options = { type: 'boolean', describe: 'Show what would change, and write nothing' };
export const FAIL_ON_UPDATE: Options = {
  type: 'boolean',
  describe: 'Write nothing, and exit 1 if a file would change',
};

export function configFor({ config, output, locales, dialect }: CommonFlags, more: Overrides = {}): Promise<Config> {
  const { loadConfig } = require('../config/load') as typeof import('../config/load');
  return loadConfig({ config, output, locales, dialect, ...more }, process.cwd());
}

export function refusal(diagnostics: Diagnostic[]): Outcome {
  return { exitCode: 2, diagnostics };
}
