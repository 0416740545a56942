import type { Options, PositionalOptions } from 'yargs';
import { REPORTERS } from '../report/reporters';
import type { Run } from './command';

/** The face of a command. Its code is loaded only when it runs. */
export interface Command {
  /** As yargs takes it, with aliases after the first. */
  usage: string[];
  description: string;
  positionals?: Record<string, PositionalOptions>;
  options?: Record<string, Options>;
  examples?: [string, string][];
  load?(): Run<never>;
  commands?: Command[];
}

/** A flag that takes `a,b`, and may be given more than once. */
function list(describe: string, alias?: string): Options {
  const coerce = (value: string | string[]): string[] =>
    [value]
      .flat()
      .flatMap((items) => items.split(',').map((item) => item.trim()))
      .filter(Boolean);
  return { type: 'string', requiresArg: true, describe, alias, coerce };
}

/** A flag with one value. Given twice, as by `npm run extract -- -o …`, the last counts. */
function text(describe: string, alias?: string | string[]): Options {
  return {
    type: 'string',
    requiresArg: true,
    describe,
    alias,
    coerce: (value: string | string[]) => [value].flat().at(-1),
  };
}

function flag(describe: string, alias?: string | string[]): Options {
  return { type: 'boolean', describe, alias };
}

export const GLOBAL_OPTIONS = {
  reporter: { ...text('How to report'), choices: REPORTERS },
  silent: flag('Print nothing unless the run fails', ['quiet', 'q']),
};

const PROJECT = {
  config: text('The config file', 'c'),
  output: text('Where catalogs are, with $LOCALE and $NAMESPACE', 'o'),
  locales: list('The locales, with commas between them', 'l'),
  silent: { ...GLOBAL_OPTIONS.silent, alias: 's' },
};
const CHECKS = {
  'dry-run': flag('Show what would change, and write nothing'),
  'fail-on-update': flag('Write nothing, and exit 1 if a file would change'),
};
const GLOBS = {
  globs: { type: 'string', array: true, describe: 'Globs in quotes, folders or files; a leading ! leaves out' },
} as const;
/** For the commands whose arguments are not globs. */
const SCANNED = {
  ...PROJECT,
  input: {
    ...text('A glob of sources, in place of the input of the config', 'i'),
    coerce: (value: string | string[]) => [value].flat(),
  },
  cache: flag('Use the cache (default); --no-cache scans every file anew'),
};
const FAIL_ON_WARNINGS = flag('Write nothing, and exit 1 if there is a warning');
const CENTRAL_FILE = 'The central translation file';

export const EXTRACT: Command = {
  usage: ['extract [globs..]', '$0'],
  description: 'Find the keys in the code, and update the catalogs',
  positionals: GLOBS,
  options: {
    ...PROJECT,
    ...CHECKS,
    'fail-on-warnings': FAIL_ON_WARNINGS,
    verbose: flag('List every key that changes'),
    watch: {
      ...flag('Go on, and update the catalogs at each change', 'w'),
      conflicts: ['dry-run', 'fail-on-update', 'ci'],
    },
    cache: SCANNED.cache,
    'sync-primary': flag('Take defaults that changed in the code into the primary locale'),
    'sync-all': flag('The same, and reset their translations'),
    functions: list('The functions that translate, with commas between them', 'f'),
    namespace: text('The default namespace', 'n'),
    // What scripts written for the replaced tools pass.
    ci: { ...flag(''), hidden: true },
    function: { ...list(''), hidden: true },
    parser: { ...text('', 'p'), hidden: true },
    recursive: { ...flag('', 'r'), hidden: true },
  },
  examples: [
    ["$0 'src/**/*.{ts,tsx,html}'", 'Update locales/$LOCALE/$NAMESPACE.json'],
    ["$0 src '!**/*.test.*' -l en,de", 'Scan a folder without its tests'],
    ['$0 --fail-on-update', 'Check in CI, with the input of the config'],
  ],
  load: () => (require('./extract') as typeof import('./extract')).run,
};

const loadS18n = (): typeof import('./s18n') => require('./s18n');
const PAGES = { files: { type: 'string', array: true, describe: 'HTML files, in place of --paths' } } as const;
const SELECTION = {
  config: text('A config whose SemanticHTMLLexer options apply'),
  paths: text('A glob of HTML files, or a JSON array of globs (default: **/*.html)', 'p'),
  elements: list('The elements to localize; "." for none', 'e'),
  attributes: list('The attributes to localize; "." for none', 'a'),
  directives: list('The attributes that mark an element; "." for none', 'd'),
  hash: text('The hash algorithm (default: md5)'),
  length: { type: 'number', requiresArg: true, describe: 'The length of a hash (default: 8)' } satisfies Options,
};

export const S18N_COMMANDS: Command[] = [
  {
    usage: ['extract [files..]'],
    description: 'Print the texts of HTML files by their hashes',
    positionals: PAGES,
    options: {
      ...SELECTION,
      string: text('HTML to read in place of files', 's'),
      format: { ...text(''), hidden: true },
    },
    load: () => loadS18n().extract,
  },
  {
    usage: ['localize [files..]', '$0'],
    description: 'Write the pages into a folder for each locale; one named page in one locale is printed',
    positionals: PAGES,
    options: {
      ...SELECTION,
      'locale-files': text('A glob of locale files, or a JSON array of globs (default: locales/*.json)', [
        'locales',
        'l',
      ]),
      native: text('The native locale (default: locales/en.json)', 'n'),
      folder: text('Where the folders go (default: here)', ['output', 'o']),
    },
    load: () => loadS18n().localize,
  },
  {
    usage: ['map <file>'],
    description: 'Make a pseudo-locale of a catalog',
    positionals: { file: { type: 'string' } },
    options: {
      codes: list('Write a file for each of these codes, in place of printing', 'c'),
      dictionary: text('accents, leet, a JSON object or a file', 'd'),
      folder: text('Where the files go (default: here)', ['locales', 'l']),
    },
    load: () => loadS18n().map,
  },
];

export const COMMANDS: Command[] = [
  EXTRACT,
  {
    usage: ['init'],
    description: 'Look at the project, and write a config for it',
    options: {
      config: text("Another tool's config to start from", 'c'),
      'dry-run': flag('Show the config, and write nothing'),
    },
    load: () => (require('./init') as typeof import('./init')).run,
  },
  {
    usage: ['status [locale]'],
    description: 'Show what is translated, unused or broken',
    positionals: { locale: { type: 'string', describe: 'List each key of this locale' } },
    options: {
      ...SCANNED,
      'fail-on': list('Exit 1 for these findings: missing, unused, mismatch'),
      'min-coverage': { type: 'number', requiresArg: true, describe: 'Exit 1 if a locale is below this percentage' },
      verbose: flag('List every finding'),
    },
    examples: [['$0 status --fail-on mismatch --min-coverage 90', 'Check in CI']],
    load: () => (require('./status') as typeof import('./status')).run,
  },
  {
    usage: ['types'],
    description: 'Write the TypeScript declaration of the keys',
    options: {
      ...SCANNED,
      ...CHECKS,
      file: text('Where it goes (default: src/@types/i18next.d.ts)'),
      selector: flag('Type keys as selectors, t($ => $.a.b)'),
    },
    load: () => (require('./types') as typeof import('./types')).run,
  },
  {
    usage: ['export [locale..]'],
    description: 'Write a PO or XLIFF file for each locale, for translators',
    positionals: { locale: { type: 'string', array: true, describe: 'Default: all but the primary one' } },
    options: {
      ...SCANNED,
      format: { ...text('xliff is version 1.2', 'f'), choices: ['po', 'xliff', 'xliff2'], default: 'po' },
      missing: flag('Only what is left to translate'),
      to: { ...text('The folder for the files'), default: 'translations' },
      force: flag('Overwrite a file whose translations are not imported'),
    },
    load: () => (require('./export') as typeof import('./export')).run,
  },
  {
    usage: ['import <files..>'],
    description: 'Take the translations of PO and XLIFF files into the catalogs',
    positionals: { files: { type: 'string', array: true, describe: 'Files, folders or globs' } },
    options: {
      ...SCANNED,
      locale: text('Their locale, in place of the one that they name'),
      'dry-run': CHECKS['dry-run'],
      'fail-on-warnings': FAIL_ON_WARNINGS,
      verbose: flag('List every key that changes'),
    },
    load: () => (require('./import') as typeof import('./import')).run,
  },
  { usage: ['s18n'], description: 'Localize plain HTML by the hashes of its texts', commands: S18N_COMMANDS },
  {
    usage: ['ids [globs..]'],
    description: 'Give the texts of Aurelia templates their ids',
    positionals: GLOBS,
    options: { config: PROJECT.config, silent: PROJECT.silent, ...CHECKS },
    load: () => (require('./ids') as typeof import('./ids')).run,
  },
  {
    usage: ['collect [globs..]'],
    description: 'Update the central translation file',
    positionals: GLOBS,
    options: { ...PROJECT, ...CHECKS, file: text(CENTRAL_FILE) },
    load: () => (require('./collect') as typeof import('./collect')).run,
  },
  {
    usage: ['compile [file]'],
    description: 'Turn the central translation file into catalogs',
    positionals: { file: { type: 'string', describe: CENTRAL_FILE } },
    options: { ...PROJECT, ...CHECKS },
    load: () => (require('./compile') as typeof import('./compile')).run,
  },
];
