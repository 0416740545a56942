import type { Options } from 'yargs';
import { REPORTERS } from '../../report/reporters';

/** A flag that takes `a,b`, and may be given more than once. */
export function list(describe: string, alias?: string): Options {
  const coerce = (value: string | string[]): string[] =>
    [value]
      .flat()
      .flatMap((items) => items.split(',').map((item) => item.trim()))
      .filter(Boolean);
  return { type: 'string', requiresArg: true, describe, alias, coerce };
}

/** A flag with one value. Given twice, as by `npm run extract -- -o …`, the last counts. */
export function text(describe: string, alias?: string | string[]): Options {
  return {
    type: 'string',
    requiresArg: true,
    describe,
    alias,
    coerce: (value: string | string[]) => [value].flat().at(-1),
  };
}

export function flag(describe: string, alias?: string | string[]): Options {
  return { type: 'boolean', describe, alias };
}

export const GLOBAL_OPTIONS = {
  reporter: { ...text('How to report'), choices: REPORTERS },
  silent: flag('Print nothing unless the run fails', ['quiet', 'q']),
};

export const PROJECT = {
  config: {
    ...text('The config file. Each that is given is a project', 'c'),
    coerce: (value: string | string[]) => [value].flat(),
  },
  project: list('Of the projects of the config, only these'),
  output: text('Where catalogs are, with $LOCALE and $NAMESPACE', 'o'),
  locales: list('The locales, with commas between them', 'l'),
  silent: { ...GLOBAL_OPTIONS.silent, alias: 's' },
};
export const CHECKS = {
  'dry-run': flag('Show what would change, and write nothing'),
  'fail-on-update': flag('Write nothing, and exit 1 if a file would change'),
};
export const GLOBS = {
  globs: { type: 'string', array: true, describe: 'Globs in quotes, folders or files; a leading ! leaves out' },
} as const;
/** For the commands whose arguments are not globs. */
export const SCANNED = {
  ...PROJECT,
  input: {
    ...text('A glob of sources, in place of the input of the config', 'i'),
    coerce: (value: string | string[]) => [value].flat(),
  },
  cache: flag('Use the cache (default); --no-cache scans every file anew'),
};
/** How the code is read. */
export const READING = {
  functions: list('The functions that translate, with commas between them', 'f'),
  namespace: text('The default namespace', 'n'),
  parser: { ...text('', 'p'), hidden: true },
};
export const FAIL_ON_WARNINGS = flag('Write nothing, and exit 1 if there is a warning');
export const CENTRAL_FILE = 'The central translation file';
