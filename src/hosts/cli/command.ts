import type { Options, PositionalOptions } from 'yargs';
import type { Files } from '../../files/files';
import type { Config } from '../../model/config';
import { type Diagnostic, Failure } from '../../model/diagnostics';
import type { Outcome, ReportOptions } from '../../report/reporters';

export interface CommonFlags extends ReportOptions {
  /** The last of `configs`, for a command that takes one. */
  config?: string;
  configs?: string[];
  project?: string[];
  output?: string;
  locales?: string[];
  verbose?: boolean;
  cache?: boolean;
  /** Set by the bin of a replaced tool. */
  dialect?: string;
  /** Set by the caller of `runLine`: where the project is, if not on the disk. */
  projectFiles?: Files;
}

/** What a command does. It returns what it has to say; only a watcher prints as it goes. */
export type Run<Flags> = (flags: Flags & CommonFlags) => Promise<Outcome | undefined>;

export interface InputFlags {
  input?: string[];
}

/** Work that is done after a run has changed catalogs, and is reported with it. */
export type FollowUp = (config: Config) => Promise<Outcome>;

/** For a run that others follow. */
export function orRefusal(work: () => Promise<Outcome>): Promise<Outcome> {
  return work().catch((thrown: unknown) => {
    if (thrown instanceof Failure) return refusal(thrown.diagnostics);
    throw thrown;
  });
}

export async function followedUp(first: Outcome, followUp: FollowUp, configs: Config[]): Promise<Outcome> {
  let outcome = first;
  for (const config of configs) {
    const next = await orRefusal(() => followUp(config));
    outcome = {
      ...outcome,
      exitCode: next.exitCode || outcome.exitCode,
      diagnostics: [...outcome.diagnostics, ...next.diagnostics],
      lines: [...(outcome.lines ?? []), ...(next.lines ?? [])],
    };
  }
  return outcome;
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

type CommandLoader = () => { command: Command };

export interface Bin {
  name: string;
  commands: Record<string, CommandLoader> & { extract: CommandLoader };
  /** Commands that it knows and doesn't run, each with the reason. */
  refused: Record<string, string>;
  /** Whether its scripts always name a command, so that a folder which is named almost like one is a typing error. */
  expectsCommand?: boolean;
  epilogue: string;
  exitCodeOf?(outcome: Outcome): Outcome['exitCode'];
}
