import { resolve } from 'node:path';
import { isRecord } from '../../config/checks';
import { configPathsIn } from '../../config/read';
import { type Diagnostic, warning } from '../../model/diagnostics';
import type { Options } from '../../model/user-config';
import { shownPath } from '../../model/wording';
import { readConfig } from '../../workspace/load';
import type { Command, Run } from '../cli/command';
import { openUnscanned } from '../cli/open-project';
import { applyWrites } from '../cli/writes';

/** i18next-parser's options that i18next-cli has too, with their names there. */
const NAMES = {
  defaultNamespace: 'defaultNS',
  keySeparator: 'keySeparator',
  namespaceSeparator: 'nsSeparator',
  contextSeparator: 'contextSeparator',
  pluralSeparator: 'pluralSeparator',
  indentation: 'indentation',
  defaultValue: 'defaultValue',
  sort: 'sort',
};
const OTHERWISE_CARRIED = ['locales', 'input', 'output', 'keepRemoved', 'lexers', 'verbose'];

/** What the lexers list under this option. */
function listedIn(lexers: unknown, option: string): string[] {
  const setups = Object.values(isRecord(lexers) ? lexers : {}).flat();
  return setups.flatMap((setup) => (isRecord(setup) ? ((setup[option] ?? []) as string[]) : []));
}

function migrated(old: Options): object {
  const { locales = ['en'], input = 'src/**/*.{js,jsx,mjs,ts,tsx}', output, keepRemoved, lexers } = old;
  const path = (typeof output === 'string' ? output : 'locales/$LOCALE/$NAMESPACE.json')
    .replaceAll('$LOCALE', '{{language}}')
    .replaceAll('$NAMESPACE', '{{namespace}}');
  const carried = Object.entries(NAMES).filter(([name]) => !['undefined', 'function'].includes(typeof old[name]));
  const hooks = listedIn(lexers, 'namespaceFunctions');
  const extract = {
    input,
    output: path,
    defaultNS: 'translation',
    sort: typeof old.sort === 'function',
    ...Object.fromEntries(carried.map(([name, theirs]) => [theirs, old[name]])),
    // With one file per locale, i18next-parser puts no namespace on top.
    ...(!path.includes('{{namespace}}') && { defaultNS: false }),
    // Its patterns are regular expressions, which no glob can stand for.
    ...((Array.isArray(keepRemoved) ? keepRemoved.length > 0 : Boolean(keepRemoved)) && { removeUnusedKeys: false }),
    functions: [...new Set(['t', ...listedIn(lexers, 'functions'), '*.t'])],
    transComponents: [...new Set(['Trans', ...listedIn(lexers, 'componentFunctions')])],
    ...(hooks.length > 0 && { useTranslationNames: [...new Set(hooks)] }),
  };
  const types = { input: [path.replaceAll('{{namespace}}', '*')], output: 'src/types/i18next.d.ts' };
  return { locales, extract, types };
}

function lossesOf(old: Options, file: string): Diagnostic[] {
  const isLost = ([name, value]: [string, unknown]): boolean =>
    typeof value === 'function' || (Boolean(value) && !(name in NAMES) && !OTHERWISE_CARRIED.includes(name));
  return Object.entries(old)
    .filter(isLost)
    .map(([name]) => warning('config', `"${name}" is not carried over.`, { file }));
}

const run: Run<{ configPath?: string }> = async (flags) => {
  const cwd = process.cwd();
  let whyNot: string | undefined;
  const outcome = await applyWrites(openUnscanned(flags), 'migrate-config', {}, async ({ files }, diagnostics) => {
    const find = (name: string): string | undefined => configPathsIn(cwd, [name]).find((path) => files.exists(path));
    const [existing, config] = [find('i18next.config'), flags.configPath ?? find('i18next-parser.config')];
    const source = existing || config === undefined ? undefined : await readConfig({ config }, cwd, files);
    if (!source) {
      whyNot = existing
        ? `${shownPath(existing)} is there already, and stays.`
        : 'There is no i18next-parser.config.* to migrate.';
      return [];
    }
    diagnostics.push(...lossesOf(source.options, source.file));
    const body = JSON.stringify(migrated(source.options), null, 2);
    const text = `import { defineConfig } from 'i18next-keyscan/cli';\n\nexport default defineConfig(${body});\n`;
    return [{ path: resolve('i18next.config.ts'), before: undefined, after: Buffer.from(text) }];
  });
  if (whyNot) return { exitCode: 0, diagnostics: outcome.diagnostics, lines: [whyNot] };
  const next = 'The two tools read code differently: run i18next-cli extract --dry-run to see what would change.';
  return outcome.exitCode ? outcome : { ...outcome, lines: [...(outcome.lines ?? []), next] };
};

export const command: Command = {
  usage: ['migrate-config [configPath]'],
  description: 'Write i18next.config.ts from a config of i18next-parser',
  positionals: { configPath: { type: 'string', describe: 'The old config (default: i18next-parser.config.*)' } },
  run,
};
