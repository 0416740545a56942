import { resolve } from 'node:path';
import { type FlushFunction, scannerHooks, type TransformFunction } from '../compat/scanner/hooks';
import { formatPath, type ScannerOptions, withDefaults } from '../compat/scanner/options';
import { callOptions } from '../compat/scanner/parser';
import { OwnReading } from '../compat/tolerant-lexer';
import type { Key } from '../keys/key';
import { byCodeUnits } from '../keys/order';
import { NO_FORM, Plurals } from '../keys/plurals';
import { FileSet } from '../scan/globs';
import { isRecord } from './checks';
import type { Config } from './config';
import { additions, type Dialect } from './dialect';
import { pluralFormatIn } from './project';
import { guarded } from './resolve';
import type { UserConfig } from './user-config';

function optionsOf(key: Key): Record<string, unknown> {
  const options = key.usages.map((usage) => callOptions.get(usage.options ?? {}));
  return options.find((item) => item?.defaultValue) ?? options[0] ?? { defaultValue: key.defaultValue };
}

function formsOf(scanner: ScannerOptions, config: Config): Config['formsOf'] {
  const allows = (name: 'plural' | 'context', key: Key, locale: string): boolean => {
    const option = scanner[name];
    return typeof option === 'function'
      ? guarded(name, option)(locale, key.namespace, key.name, optionsOf(key))
      : option;
  };
  return (key, locale) => {
    if (key.context !== undefined && !allows('context', key, locale)) return [];
    if (!key.plural || !allows('plural', key, locale)) return [NO_FORM];
    const forms = Plurals.of(locale, config).formsOf(key.plural);
    return scanner.pluralFallback || forms.length < 2 ? forms : forms.slice(1);
  };
}

function newTextOf({ defaultValue }: ScannerOptions): Config['newText'] {
  return (key, form, locale) => {
    const options = optionsOf(key);
    if (form.suffix === '_plural' && options.defaultValue_plural) return options.defaultValue_plural;
    if (typeof defaultValue === 'function')
      return guarded('defaultValue', defaultValue)(locale, key.namespace, key.name, options);
    return key.defaultValue || options.defaultValue || defaultValue;
  };
}

function ownReading({ func, trans }: ScannerOptions): Config['lexers'] {
  const functions = [...(func ? [func.list].flat() : []).map((name) => name.replaceAll('\\', '')), 't'];
  const script = trans
    ? {
        componentFunctions: [trans.component, 'Trans'].flat(),
        attr: trans.i18nKey || undefined,
        defaultsAttr: trans.defaultsKey,
      }
    : {};
  return new Map([['default', [{ lexer: OwnReading, options: { functions, script } }]]]);
}

export const scannerDialect: Dialect = (given, { cwd, overrides }) => {
  const stated = isRecord(given.options) ? given.options : {};
  const scanner = withDefaults({ ...stated, ...(overrides.locales && { lngs: overrides.locales }) });
  const { resource, removeUnusedKeys, lngs, interpolation } = scanner;
  const destination = resolve(cwd, overrides.output ?? String(given.output ?? '.'));
  const loadPath = guarded('loadPath', (lng: string, ns: string) =>
    resolve(cwd, formatPath(resource.loadPath, scanner, lng, ns)),
  );
  const primaryLocale = [scanner.defaultLng, 'en', lngs[0]].find((lng) => lngs.includes(lng ?? ''));
  const isV4 = stated.compatibilityJSON === 'v4';
  const catalogs = lngs.flatMap((lng) => scanner.ns.map((ns) => loadPath(lng, ns)));
  const lineEnding = String(resource.lineEnding);
  const options = {
    input: given.input,
    output: (lng: string, ns: string) => resolve(destination, formatPath(resource.savePath, scanner, lng, ns)),
    locales: lngs,
    primaryLocale,
    defaultNamespace: scanner.defaultNs,
    namespaceSeparator: scanner.nsSeparator || false,
    keySeparator: scanner.keySeparator || false,
    pluralSeparator: scanner.pluralSeparator || false,
    contextSeparator: scanner.contextSeparator || false,
    compatibilityJSON: isV4 ? 'v4' : pluralFormatIn(cwd, catalogs, stated.compatibilityJSON ? 'v3' : 'v4'),
    interpolation: { prefix: interpolation.prefix, suffix: interpolation.suffix },
    inferKeys: 'keep',
    untranslated: 'empty',
    createOldCatalogs: false,
    keepRemoved: !removeUnusedKeys,
    sort: scanner.sort ? byCodeUnits : false,
    indentation: isRecord(stated.resource) ? stated.resource.jsonIndent : undefined,
    lineEnding: isRecord(stated.resource) && stated.resource.lineEnding ? lineEnding : undefined,
    verbose: Boolean(scanner.debug),
    ...additions(stated, given),
  } as UserConfig;
  return {
    options,
    root: cwd,
    adapt(resolved) {
      const adds = resolved.inferKeys === 'add';
      const patterns = overrides.input?.length ? overrides.input : resolved.input.patterns;
      let bases: string[] | undefined;
      const baseOf = (file: string): string => {
        bases ??= new FileSet({ patterns, cwd }).selections.map(({ base, isFile }) =>
          isFile ? resolve(base, '..') : base,
        );
        return bases.find((base) => file.startsWith(base)) ?? cwd;
      };
      const functionOf = <Callback>(value: unknown): Callback | undefined =>
        typeof value === 'function' ? (value as Callback) : undefined;
      const run = {
        options: { ...stated, lngs },
        transform: functionOf<TransformFunction>(given.transform),
        flush: functionOf<FlushFunction>(given.flush),
        destination,
        baseOf,
      };
      const removes =
        typeof removeUnusedKeys === 'function' ? guarded('removeUnusedKeys', removeUnusedKeys) : undefined;
      const config: Config = {
        ...resolved,
        lexers: ownReading(scanner),
        formsOf: formsOf(scanner, resolved),
        newText: newTextOf(scanner),
        fillsEmpty: () => true,
        avoidsBlanks: false,
        keepRemoved: removes
          ? (locale, namespace, _key, path) => !removes(locale, namespace, path())
          : resolved.keepRemoved,
        conventions: {
          ...resolved.conventions,
          leafAndParent: adds ? 'both' : 'parent',
          followsSourceOrder: removeUnusedKeys === true,
          keepsObjects: true,
          readsAlphabetically: true,
          integersFirst: true,
          restoresKept: adds,
          adoptsMisplaced: adds,
          listedNamespaces: scanner.ns,
          loadPath,
        },
        hooks: scannerHooks(run, () => config),
      };
      return config;
    },
  };
};
