/* The ways in which an app may read the files of a layout. Each is a part of a config, to be tried on the code's keys. */
import { posix } from 'node:path';
import { Entries, valueAt } from '../../catalog/entries';
import { isTree } from '../../catalog/tree';
import type { LocatedUsage } from '../../model/usage';
import type { UserConfig } from '../../model/user-config';
import type { Fitter } from './fit';
import type { Layout } from './layouts';
import { type SetUpFile, statedOptions } from './runtime-options';

type CatalogShape = Pick<UserConfig, 'mergeNamespaces' | 'defaultNamespace'> & { output: string };
type Separators = Pick<UserConfig, 'namespaceSeparator' | 'keySeparator'>;

/** How many namespaces or branches are tried as the default one, largest first. */
const MAX_DEFAULTS = 12;
/** Where Chrome, FormatJS, Transifex and others have the text of an entry that is an object. */
const TEXT_FIELDS = ['message', 'defaultMessage', 'string', 'text', 'value'];
const SEPARATORS = ['::', ':', '/', '|', '.'];

function namespacesNamed(usages: LocatedUsage[], { namespaceSeparator }: UserConfig): unknown[] {
  const separator = namespaceSeparator || ':';
  return usages.map(({ namespace, key }) =>
    String(key).includes(separator) ? String(key).split(separator)[0] : namespace,
  );
}

/** How the files are put together, the plainest way first. */
export function shapesOf(
  { template, files }: Layout,
  locale: string,
  usages: LocatedUsage[],
  setUp: SetUpFile | undefined,
  fitter: Fitter,
): CatalogShape[] {
  const { options: stated, open } = statedOptions(setUp);
  const defaults = [(stated.defaultNamespace ?? 'translation') || []].flat();
  const namespaces = new Set([...defaults, ...namespacesNamed(usages, stated)]);
  const own = files
    .filter((file) => file.locale === locale && fitter.sizeOf(file.path))
    .sort((a, b) => fitter.sizeOf(b.path) - fitter.sizeOf(a.path));
  const asDefaults = (shape: CatalogShape, names: string[]): CatalogShape[] =>
    stated.defaultNamespace !== undefined
      ? []
      : names.slice(0, MAX_DEFAULTS).map((defaultNamespace) => ({ ...shape, defaultNamespace }));
  const onTop = own
    .flatMap(({ path }) => [...(fitter.treeOf(path) ?? [])].filter(([, value]) => isTree(value)).map(([name]) => name))
    .filter((name) => name !== locale);
  // As by `resources: { en: { translation: english.web } }`.
  const asBranches = (output: string): CatalogShape[] => {
    const named = Object.fromEntries(onTop.filter((top) => namespaces.has(top)).map((top) => [top, top]));
    const others = onTop.filter((top) => !namespaces.has(top)).slice(0, MAX_DEFAULTS);
    return defaults
      .slice(0, 1)
      .flatMap((name) => others.map((top) => ({ output, mergeNamespaces: { [name]: top, ...named } })));
  };
  const wholeOrMerged = (output: string): CatalogShape[] => {
    const merged = { output, mergeNamespaces: true };
    if (defaults.some((name) => onTop.includes(name))) return [merged, ...asDefaults(merged, onTop), { output }];
    const renamed = [asBranches(output), asDefaults(merged, onTop)];
    const knowsDefault = setUp && !open.includes('defaultNamespace');
    return [{ output }, merged, ...(knowsDefault ? renamed : renamed.reverse()).flat()];
  };
  if (!template.includes('$NAMESPACE')) return wholeOrMerged(template);
  const names = own.flatMap(({ name }) => name ?? []);
  const asNamespaces = [{ output: template }, ...asDefaults({ output: template }, names)];
  const list = names.length > 1 ? `{${names.join(',')}}` : (names[0] ?? '');
  const isListable = list && posix.basename(template).includes('$NAMESPACE') && !list.includes('/');
  const listed = isListable ? wholeOrMerged(template.replace('$NAMESPACE', () => list)) : [];
  // Files that all namespaces share would match keys that we misplace, too.
  if (names.some((name) => namespaces.has(name) || name.includes('/')))
    return [...asNamespaces, ...listed.filter(({ mergeNamespaces }) => mergeNamespaces)];
  const sections = stated.keySeparator === false ? [] : [{ output: template.replace('$NAMESPACE', () => '$SECTION') }];
  return [...asNamespaces, ...sections, ...listed];
}

/** For catalogs whose entries are mostly objects such as `{ message, description }`. */
export function templateOf(
  { files }: Layout,
  locale: string,
  fitter: Fitter,
): Pick<UserConfig, 'customValueTemplate'> | undefined {
  const texts = files
    .filter((file) => file.locale === locale)
    .flatMap(({ path }) => new Entries(fitter.treeOf(path) ?? new Map(), '.').leaves)
    .filter((entry) => typeof valueAt(entry) === 'string' && !entry.id.includes('.placeholders.'));
  const objects = [...new Set(texts.map((entry) => (entry.outer ? entry.parent : entry)))];
  const haveMost = (field: string): boolean =>
    objects.filter((object) => object instanceof Map && object.has(field)).length > objects.length / 2;
  const field = TEXT_FIELDS.find(haveMost);
  const description = haveMost('description') && { description: '${description}' };
  return field ? { customValueTemplate: { [field]: '${defaultValue}', ...description } } : undefined;
}

/** Other separators than the usual ones, where many keys have such a sign and the app states none. */
export function separatorsFor(usages: LocatedUsage[], stated: UserConfig): Separators[] {
  const signs = SEPARATORS.filter(
    (sign) => usages.filter(({ key }) => String(key).includes(sign)).length > usages.length / 3,
  );
  const choices = signs.flatMap((sign): Separators[] => [
    sign === ':' ? { namespaceSeparator: false } : { namespaceSeparator: sign },
    sign === '.'
      ? { keySeparator: false }
      : { keySeparator: sign, ...(sign.includes(':') && { namespaceSeparator: false }) },
  ]);
  return choices.filter((choice) => !Object.keys(choice).some((option) => option in stated));
}
