import { resolve } from 'node:path';
import { isRecord } from '../../config/checks';
import { pluralFormatIn } from '../../config/project';
import { guarded } from '../../config/resolve';
import { disk } from '../../files/disk';
import { byCodeUnits } from '../../keys/order';
import type { Config } from '../../model/config';
import type { LocatedUsage } from '../../model/usage';
import type { Options, UserConfig } from '../../model/user-config';
import { additions, type Overrides, type ConfigContext, type Translate } from '../common/dialect';
import { alphabetically, inSourceOrder, integersFirst, keepingObjects, reuseOf } from '../common/strategies';
import { OwnReading } from '../common/tolerant-lexer';
import { resolveTranslation } from '../common/translate';
import { formatPath, type ScannerOptions, withDefaults } from './defaults';
import { formsOf, newTextOf } from './new-entries';

function ownReading({ func, trans }: ScannerOptions): Config['lexers'] {
  const functions = [...(func ? [func.list].flat() : []).map((name) => name.replaceAll('\\', '')), 't'];
  const script = trans
    ? {
        componentFunctions: [trans.component, 'Trans'].flat(),
        attr: trans.i18nKey || undefined,
        defaultsAttr: trans.defaultsKey || undefined,
      }
    : {};
  return new Map([['default', [{ lexer: OwnReading, options: { functions, script } }]]]);
}

/** A call may nest its key, though the config has no `keySeparator`. */
function separatorIn(usages: LocatedUsage[]): string | undefined {
  return usages
    .map(({ inferred, options }) => !inferred && options?.keySeparator)
    .find((separator): separator is string => typeof separator === 'string' && separator !== '');
}

export function statedIn({ options }: Options, { locales }: Overrides): Options {
  return { ...(isRecord(options) && options), ...(locales && { lngs: locales }) };
}

/** The folder that saved paths start from. */
export function destinationOf(
  { output }: Options,
  { cwd, overrides }: Pick<ConfigContext, 'cwd' | 'overrides'>,
): string {
  return resolve(cwd, overrides.output ?? String(output ?? '.'));
}

/** All but the config's `transform` and `flush`, which need a Parser. */
export const translateOptions: Translate = (given, { cwd, overrides, files }) => {
  const stated = statedIn(given, overrides);
  const scanner = withDefaults(stated);
  const { resource, removeUnusedKeys, lngs, interpolation } = scanner;
  const destination = destinationOf(given, { cwd, overrides });
  const savePath = (lng: string, ns: string): string =>
    resolve(destination, formatPath(resource.savePath, scanner, lng, ns));
  const loadPath = guarded('loadPath', (lng: string, ns: string) => {
    const path = resource.loadPath && formatPath(resource.loadPath, scanner, lng, ns);
    return path ? resolve(cwd, path) : savePath(lng, ns);
  });
  const primaryLocale = [scanner.defaultLng, 'en', lngs[0]].find((lng) => lngs.includes(lng ?? ''));
  const isV4 = stated.compatibilityJSON === 'v4';
  const catalogs = lngs.flatMap((lng) => scanner.ns.map((ns) => loadPath(lng, ns)));
  const lineEnding = String(resource.lineEnding);
  const options = {
    input: given.input,
    output: savePath,
    locales: lngs,
    primaryLocale,
    defaultNamespace: scanner.defaultNs,
    namespaceSeparator: scanner.nsSeparator || false,
    keySeparator: scanner.keySeparator || false,
    pluralSeparator: scanner.pluralSeparator || false,
    contextSeparator: scanner.contextSeparator || false,
    compatibilityJSON: isV4 ? 'v4' : pluralFormatIn(files, cwd, catalogs, stated.compatibilityJSON ? 'v3' : 'v4'),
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
    takesOutputFlag: true,
    adapt(resolved) {
      const adds = resolved.inferKeys === 'add';
      const removes =
        typeof removeUnusedKeys === 'function' ? guarded('removeUnusedKeys', removeUnusedKeys) : undefined;
      return {
        ...resolved,
        lexers: ownReading(scanner),
        formsOf: formsOf(scanner, resolved),
        newText: newTextOf(scanner, resolved),
        fillsEmpty: () => true,
        placeholders: undefined,
        keepRemoved: removes
          ? (locale, namespace, _key, path) => !removes(locale, namespace, path())
          : resolved.keepRemoved,
        order: {
          sources: alphabetically,
          placeAdded: removeUnusedKeys === true ? inSourceOrder : resolved.order.placeAdded,
          compare: integersFirst,
        },
        conflicts: keepingObjects({ ...resolved.conflicts, ...(!adds && { loser: (text) => text }) }),
        reuse: reuseOf(resolved),
        storage: { ...resolved.storage, listed: scanner.ns, loadPath, separatorIn },
      };
    },
  };
};

/** The config of a stream or a Parser. */
export function scannerConfig(options: object = {}): Config {
  const configContext = { root: process.cwd(), cwd: process.cwd(), files: disk, overrides: {} };
  return resolveTranslation(translateOptions({ options }, configContext), configContext);
}
