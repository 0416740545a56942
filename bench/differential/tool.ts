import type { Style } from './program';
import type { Random } from './random';

/** A config, and the style of code that goes with it. It reads `src/`, and writes JSON under `locales/`. */
export interface Setup {
  /** The config, and any other files that the project needs, by their paths. */
  files: Record<string, string>;
  /** The arguments of both bins. */
  args: string[];
  style: Style;
}

/**
 * What both tools start from:
 * - `empty`: no catalogs;
 * - `settled`: translated catalogs that the old tool has just run on;
 * - `edited`: those, after one source file has been replaced.
 */
export type Start = 'empty' | 'settled' | 'edited';

export interface Difference {
  start: Start;
  /** A catalog's path, or `exit code`. */
  file: string;
  /** The names that lead to the entry. None for the exit code, or for a file that only one tool wrote. */
  path: string[];
  /** Each is undefined where there is no such entry. */
  before: unknown;
  theirs: unknown;
  ours: unknown;
  setup: Setup;
  /** The text of all source files. */
  code: string;
}

export interface Documented {
  /** Words that stand under "Differences" in the tool's page, docs/from-<name>.md. */
  words: string;
  explains(difference: Difference): boolean;
}

/** A replaced tool. Each file in `tools/` has the name of one, and exports it as `tool`. */
export interface Tool {
  /** Its script, from bench/node_modules. */
  theirBin: string;
  /** Our script, from bin/. */
  ourBin: string;
  setUp(random: Random): Setup;
  documented: Documented[];
}
