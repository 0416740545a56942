import { join, sep } from 'node:path';
import { loneContext, SourceError } from '../../../lexers/contract';
import { exportsOf } from '../../../lexers/javascript/modules/exports';
import { Imports } from '../../../lexers/javascript/modules/imports';
import { Module } from '../../../lexers/javascript/syntax/module';
import { isCall, isMember, lastName } from '../../../lexers/javascript/syntax/nodes';
import { parseProgram } from '../../../lexers/javascript/syntax/parse';
import { Evaluator } from '../../../lexers/javascript/values/evaluator';
import { ask } from '../../../lexers/javascript/values/question';
import { Settings } from '../../../lexers/javascript/values/settings';
import type { Value } from '../../../lexers/javascript/values/values';
import { isRecord } from '../../config/checks';
import { OPTIONS } from '../../config/validate';
import type { Options, UserConfig } from '../../model/user-config';
import { type ProjectFiles, textOf } from './project-files';

/** One place where the app sets i18next up. */
export interface SetUp {
  file: string;
  /** By i18next's names. */
  options: Options;
  /** With `$LOCALE` and `$NAMESPACE`. It may lack its start. */
  loadPath?: string;
  hasResources: boolean;
}

/** Stands for a value that only running the code would tell. */
const NOT_KNOWN = Symbol('not known');

const NEXT_CONFIG = /next-i18next\.config\.[cm]?[jt]s$/;
const FOR_TESTS = /test|mock|stor(?:y|ies)|fixture/i;
const RENAMED: Record<string, keyof UserConfig> = { defaultNS: 'defaultNamespace', nsSeparator: 'namespaceSeparator' };
const INTERPOLATION =
  /^(?:prefix|suffix|formatSeparator|unescapePrefix|nesting(?:Prefix|Suffix|OptionsSeparator)|defaultVariables)$/;

const READ = [
  'i18n',
  ...['defaultNS', 'ns', 'nsSeparator', 'keySeparator', 'pluralSeparator', 'contextSeparator', 'compatibilityJSON'],
  ...['fallbackLng', 'fallbackNS', 'returnEmptyString', 'returnObjects', 'interpolation', 'supportedLngs'],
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

function optionsIn(file: string, source: string): Options | undefined {
  const module = new Module(file, source, parseProgram(source, file));
  const context = loneContext(textOf);
  const evaluator = new Evaluator(new Settings({}), new Imports(context, module));
  const found = module.sites.filter(isCall).flatMap(({ callee, arguments: [first] }) => {
    const name = lastName(callee);
    const isInit =
      name === 'init' &&
      (isMember(callee)
        ? evaluator.evaluate(callee.object).some(({ kind }) => kind === 'instance')
        : evaluator.evaluate(callee).some(({ kind }) => kind === 'native'));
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

/** The part of a backend's path that is written out, wherever the rest comes from. */
function loadPathIn(source: string, file: string): string | undefined {
  const [, path] = /['"`}]([^'"`}\s]*\{\{lng\}\}[^'"`\s?]*\.\w+)/.exec(source) ?? [];
  const written = path?.includes('//')
    ? undefined
    : path?.replace('{{lng}}', '$LOCALE').replace('{{ns}}', '$NAMESPACE');
  return written ?? (NEXT_CONFIG.test(file) ? '/locales/$LOCALE/$NAMESPACE.json' : undefined);
}

/** Every `i18next.init` in these sources. Its options are worked out from the code, which is not run. */
export function findSetUps(project: ProjectFiles, sources: string[]): SetUp[] {
  const scripts = sources.filter((path) => /\.[cm]?[jt]sx?$/i.test(path));
  return [...new Set([...project.paths.filter((path) => NEXT_CONFIG.test(path)), ...scripts])].flatMap((path) => {
    const [file, source] = [join(project.root, path), project.textOf(path)];
    const mayHaveOne = NEXT_CONFIG.test(path) || (/i18n/i.test(source) && /\binit\b|createInstance/.test(source));
    try {
      const options = mayHaveOne && ask(() => optionsIn(file, source));
      return options
        ? [{ file, options, loadPath: loadPathIn(source, file), hasResources: /\bresources\b/.test(source) }]
        : [];
    } catch (thrown) {
      // The trial reports a file that doesn't parse.
      if (thrown instanceof SourceError) return [];
      throw thrown;
    }
  });
}

/** The set-up that lies nearest to a path. One for tests or stories comes last. */
export function nearestSetUp(setUps: SetUp[], path: string): SetUp | undefined {
  const wanted = path.split(sep);
  const rank = ({ file }: SetUp): number => {
    const shared = file.split(sep).findIndex((segment, index) => segment !== wanted[index]);
    return FOR_TESTS.test(file.split(sep).slice(shared).join('/')) ? -1 : shared;
  };
  return setUps.toSorted((a, b) => rank(b) - rank(a))[0];
}

function isKnown(value: unknown): boolean {
  return value !== NOT_KNOWN && (typeof value !== 'object' || Object.values(value ?? {}).every(isKnown));
}

/** Our options for those of a set-up, and the names of the ones that have to be set by hand. */
export function statedOptions(setUp: SetUp | undefined): { options: UserConfig; open: string[] } {
  const { ns, supportedLngs, interpolation, ...given } = setUp?.options ?? {};
  // With no default namespace, i18next takes the first that is listed.
  const listed = [ns ?? 'translation'].flat();
  if (given.defaultNS === undefined && !listed.includes('translation')) given.defaultNS = listed[0];
  if (Array.isArray(given.defaultNS)) [given.defaultNS] = given.defaultNS;
  const syntax = Object.entries(isRecord(interpolation) ? interpolation : {}).filter(([name]) =>
    INTERPOLATION.test(name),
  );
  if (syntax.length) given.interpolation = Object.fromEntries(syntax);
  const entries = Object.entries(given).map(
    ([name, value]) => [RENAMED[name] ?? (name as keyof UserConfig), value] as const,
  );
  const usable = entries.filter(([name, value]) => isKnown(value) && OPTIONS[name].test(value));
  return {
    options: Object.fromEntries(usable),
    open: entries.filter(([, value]) => !isKnown(value)).map(([name]) => name),
  };
}
