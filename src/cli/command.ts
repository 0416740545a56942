import type { Config } from '../config/config';
import type { DialectName, Overrides } from '../config/dialect';
import type { Diagnostic } from '../report/diagnostics';
import type { Outcome, ReportOptions } from '../report/reporters';

export interface CommonFlags extends ReportOptions {
  config?: string;
  output?: string;
  locales?: string[];
  verbose?: boolean;
  cache?: boolean;
  /** Set by the bin of a replaced tool. */
  dialect?: DialectName;
}

/** What a command does. It returns what it has to say; only a watcher prints as it goes. */
export type Run<Flags> = (flags: Flags & CommonFlags) => Promise<Outcome | undefined>;

export function overridesOf({ config, output, locales, dialect }: CommonFlags, more: Overrides = {}): Overrides {
  return { config, output, locales, dialect, ...more };
}

export function configFor(flags: CommonFlags, more?: Overrides): Promise<Config> {
  const { loadConfig } = require('../config/load') as typeof import('../config/load');
  return loadConfig(overridesOf(flags, more), process.cwd());
}

export function refusal(diagnostics: Diagnostic[]): Outcome {
  return { exitCode: 2, diagnostics };
}
