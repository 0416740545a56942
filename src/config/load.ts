import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { wordFinder } from '../../lexers/names';
import { error, errorIn, Failure } from '../report/diagnostics';
import type { Problem } from './checks';
import type { Config } from './config';
import {
  type Dialect,
  type DialectName,
  dialectOf,
  type Options,
  type Overrides,
  type Situation,
  type Translation,
} from './dialect';
import { withFunctions, withRegex } from './lexers';
import { configCandidates, type ConfigFile, readConfigFile } from './read';
import { resolveConfig } from './resolve';
import { validate } from './validate';

const DIALECTS: Record<DialectName, () => Dialect> = {
  ours:
    () =>
    (options, { root, overrides }) => ({
      options,
      root,
      adapt: (config) => withFunctions(config, overrides.functions),
    }),
  'i18next-parser': () => (require('./i18next-parser') as typeof import('./i18next-parser')).parserDialect,
  'i18next-scanner': () => (require('./i18next-scanner') as typeof import('./i18next-scanner')).scannerDialect,
  'i18next-cli': () => (require('./i18next-cli') as typeof import('./i18next-cli')).cliDialect,
};

function refuse(problems: Problem[], source?: ConfigFile): void {
  if (!problems.length) return;
  throw new Failure(
    ...problems.map(({ option, message }) => {
      const offset = source?.text.search(wordFinder([option])) ?? -1;
      return source && offset >= 0
        ? errorIn('config', message, source.file, source.text, offset)
        : error('config', message, source);
    }),
  );
}

/** A config of ours that names a tool's conventions goes through that tool's dialect. */
function readingOf(given: Options, situation: Situation, source?: ConfigFile): [DialectName, Translation] {
  if ('conventions' in given) {
    const {
      tool = 'ours',
      problems,
      own,
      ...theirs
    } = (require('./conventions') as typeof import('./conventions')).toTheirs(given);
    refuse(problems, source);
    const translation = DIALECTS[tool]()(theirs.given, { ...situation, cwd: situation.root });
    return [tool, { ...translation, options: { ...translation.options, ...own } }];
  }
  const told = dialectOf(given, source?.file, source?.text);
  // The bin of i18next-cli works on any config: only that tool's has an `extract` field.
  const dialect = situation.overrides.dialect === 'i18next-cli' ? told : (situation.overrides.dialect ?? told);
  return [dialect, DIALECTS[dialect]()(given, situation)];
}

function translate(given: Options, situation: Situation, source?: ConfigFile): Translation {
  const { overrides, cwd } = situation;
  const [dialect, { options, ...translation }] = readingOf(given, situation, source);
  const { output, locales, defaultNamespace } = overrides;
  // For i18next-scanner, the flag names the folder that `savePath` starts from.
  const flags = { output: output && dialect !== 'i18next-scanner' && resolve(cwd, output), locales, defaultNamespace };
  const merged = { ...options, ...Object.fromEntries(Object.entries(flags).filter(([, value]) => value)) };
  refuse([...(translation.problems ?? []), ...validate(merged)], source);
  return { ...translation, options: merged };
}

export function configFromOptions(given: object, situation: Situation, source?: ConfigFile): Config {
  const { options, root, adapt } = translate(given as Options, situation, source);
  const { input, regex, sync } = situation.overrides;
  const resolved = resolveConfig({ ...options, lexers: { ...situation.overrides.lexers, ...options.lexers } }, root);
  const config = withRegex(adapt?.(resolved) ?? resolved, regex);
  return {
    ...config,
    ...(input?.length && { input: { patterns: input, cwd: situation.cwd }, wholeInput: config.input }),
    ...(sync && { resetDefaultValueLocale: config.primaryLocale, resetsTranslations: sync === 'all' }),
  };
}

export async function findAndRead(overrides: Overrides, cwd: string): Promise<ConfigFile | undefined> {
  const file = configCandidates(overrides, cwd).find((path) => overrides.config !== undefined || existsSync(path));
  return file === undefined ? undefined : readConfigFile(file);
}

export function configFromSource(source: ConfigFile | undefined, overrides: Overrides, cwd: string): Config {
  return configFromOptions(
    source?.options ?? {},
    { root: source ? dirname(source.file) : cwd, cwd, overrides },
    source,
  );
}

export async function loadConfig(overrides: Overrides, cwd: string): Promise<Config> {
  return configFromSource(await findAndRead(overrides, cwd), overrides, cwd);
}
