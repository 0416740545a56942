import { loneContext } from '../../lexers/contract';
import { Evaluator } from '../../lexers/javascript/evaluator';
import { exportsOf } from '../../lexers/javascript/exports';
import { Imports } from '../../lexers/javascript/imports';
import { Module } from '../../lexers/javascript/module';
import { isCall, isMember, lastName } from '../../lexers/javascript/nodes';
import { parseProgram } from '../../lexers/javascript/parse';
import { ask } from '../../lexers/javascript/question';
import { Settings } from '../../lexers/javascript/settings';
import type { Value } from '../../lexers/javascript/values';
import { isRecord } from '../config/checks';
import type { Options } from '../config/dialect';
import { decode, readBytes } from '../scan/decode';

/** Stands for a value that only running the code would tell. */
export const NOT_KNOWN = Symbol('not known');

export const NEXT_CONFIG = /next-i18next\.config\.[cm]?[jt]s$/;

const READ = [
  'i18n',
  ...['defaultNS', 'ns', 'nsSeparator', 'keySeparator', 'pluralSeparator', 'contextSeparator', 'compatibilityJSON'],
  ...['fallbackLng', 'fallbackNS', 'returnEmptyString', 'returnObjects', 'interpolation', 'supportedLngs', 'backend'],
];

function plain(value: Value | undefined, depth = 0): unknown {
  const [atom] = value?.length === 1 && depth < 4 ? value : [];
  if (atom?.kind === 'literal') return atom.value;
  if (atom?.kind === 'text' && typeof atom.text === 'string') return atom.text;
  if (atom?.kind === 'array' && atom.ordered) return atom.items.map((item) => plain(item(), depth + 1));
  if (atom?.kind === 'object')
    return Object.fromEntries(atom.names().map((name) => [name, plain(atom.get(name), depth + 1)]));
  return NOT_KNOWN;
}

function textOf(file: string): string | undefined {
  try {
    const bytes = readBytes(file);
    return bytes && decode(bytes, file).text;
  } catch {
    return undefined;
  }
}

function optionsIn(file: string, source: string): Options | undefined {
  const module = new Module(file, source, parseProgram(source, file));
  const context = loneContext(textOf);
  const evaluator = new Evaluator(new Settings({}), new Imports(context, module));
  const found = module.sites.filter(isCall).flatMap(({ callee, arguments: [first] }) => {
    const name = lastName(callee);
    const isInit =
      name === 'init' && isMember(callee) && evaluator.evaluate(callee.object).some(({ kind }) => kind === 'instance');
    return first && (isInit || name === 'createInstance') ? evaluator.evaluate(first) : [];
  });
  const exported = NEXT_CONFIG.test(file) ? exportsOf(module).named.get('default') : undefined;
  if (exported && 'node' in exported) found.push(...evaluator.evaluate(exported.node));
  const entries = found.flatMap((atom) =>
    atom.kind === 'object'
      ? READ.filter((name) => atom.names().includes(name)).map((name) => [name, plain(atom.get(name))])
      : [],
  );
  const { i18n, ...options } = Object.fromEntries(entries) as Options;
  if (!exported) return found.length ? options : undefined;
  // These are what next-i18next passes to i18next.
  const { defaultLocale, locales } = isRecord(i18n) ? i18n : ({} as Options);
  return { defaultNS: 'common', fallbackLng: defaultLocale ?? NOT_KNOWN, supportedLngs: locales, ...options };
}

/** The options of the first `i18next.init` among these files. They are worked out from the code, which is not run. */
export function findRuntimeOptions(files: string[]): { file: string; options: Options } | undefined {
  for (const file of files.filter((name) => /\.[cm]?[jt]sx?$/i.test(name))) {
    const source = textOf(file) ?? '';
    try {
      const mayHaveThem = NEXT_CONFIG.test(file) || (/i18n/i.test(source) && /\.\s*init\b|createInstance/.test(source));
      const options = mayHaveThem && ask(() => optionsIn(file, source));
      if (options) return { file, options };
    } catch {
      // The first extraction will report a file that doesn't parse.
    }
  }
  return undefined;
}
