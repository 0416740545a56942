import type { Options, PositionalOptions } from 'yargs';
import type { Overrides } from '../dialects/common/dialect';
import { loadConfig } from '../dialects/load';
import type { Config } from '../model/config';
import type { Diagnostic } from '../model/diagnostics';
import type { Outcome, ReportOptions } from '../report/reporters';

export interface CommonFlags extends ReportOptions {
  config?: string;
  output?: string;
  locales?: string[];
  verbose?: boolean;
  cache?: boolean;
  /** Set by the bin of a replaced tool. */
  dialect?: string;
}

/** What a command does. It returns what it has to say; only a watcher prints as it goes. */
export type Run<Flags> = (flags: Flags & CommonFlags) => Promise<Outcome | undefined>;

export function overridesOf({ config, output, locales, dialect }: CommonFlags, more: Overrides = {}): Overrides {
  return { config, output, locales, dialect, ...more };
}

export function configFor(flags: CommonFlags, more?: Overrides): Promise<Config> {
  return loadConfig(overridesOf(flags, more), process.cwd());
}

export function refusal(diagnostics: Diagnostic[]): Outcome {
  return { exitCode: 2, diagnostics };
}

export interface Command {
  /** As yargs takes it, with aliases after the first. */
  usage: string[];
  description: string;
  positionals?: Record<string, PositionalOptions>;
  options?: Record<string, Options>;
  examples?: [string, string][];
  run?: Run<never>;
  commands?: Command[];
}
