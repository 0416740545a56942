import type { Config } from '../model/config';
import { type Diagnostic, error, type Place, quote, warning } from '../model/diagnostics';
import type { Key } from '../model/key';
import type { LocatedUsage } from '../model/usage';
import { type Address, ancestorsOf } from './address';

const MAX_KEY_DEPTH = 64;
const MAX_KEY_LENGTH = 20_000;
const UNFIT_FOR_WINDOWS = /[<>:"|?*]|[. ]$|^(?:con|prn|aux|nul|com[1-9]|lpt[1-9]) *(?:\.|$)/i;

/** A namespace becomes part of a path: it may name a subfolder, and nothing above or beside. */
export function isSafePathPart(name: string): boolean {
  if (/^[\w-]+$/.test(name)) return true;
  return !/\p{Cc}|^[a-z]:/iu.test(name) && name.split(/[/\\]/).every((segment) => !/^\.{0,2}$/.test(segment.trim()));
}

/** The error for a usage that no catalog can hold. */
export function refusalOf(
  { namespace, name, isFlat }: Address,
  usage: LocatedUsage,
  config: Config,
): Diagnostic | undefined {
  const isStored = typeof namespace === 'string' && typeof name === 'string' && name !== '' && !usage.keepOnly;
  if (isStored && !isSafePathPart(namespace) && config.output('en', 'a') !== config.output('en', 'b')) {
    const mend = 'Rename it; if the key is a sentence, set namespaceSeparator to false.';
    return error(
      'unsafe-namespace',
      `The namespace ${quote(namespace)} is not a file name inside the output folder. ${mend}`,
      usage,
    );
  }
  if (String(name).length > MAX_KEY_LENGTH)
    return error('limit', `The key is longer than ${MAX_KEY_LENGTH} characters.`, usage);
  const depth =
    typeof name === 'string' && name.length > MAX_KEY_DEPTH && config.keySeparator && !isFlat
      ? name.split(config.keySeparator).length
      : 1;
  return depth > MAX_KEY_DEPTH
    ? error('limit', `The key is nested more than ${MAX_KEY_DEPTH} deep.`, usage)
    : undefined;
}

/** Warns of each key that is both a text and a parent, and tells which keys are stored. */
export function settleLeafAndParent(keys: Key[], config: Config): { stored: Key[]; diagnostics: Diagnostic[] } {
  if (!config.keySeparator) return { stored: keys, diagnostics: [] };
  const isLeaf = (key: Key): boolean => !key.plural && !key.readsObject && !key.isOpen && !config.returnObjects;
  const leaves = new Map<string, Map<string, number>>();
  keys.forEach((key, index) => {
    if (!leaves.has(key.namespace)) leaves.set(key.namespace, new Map());
    if (isLeaf(key)) leaves.get(key.namespace)?.set(key.stem, index);
  });
  const diagnostics = new Map<Key, Diagnostic>();
  const dropped = new Set<Key | undefined>();
  keys.forEach((child, index) => {
    for (const ancestor of ancestorsOf(child.stem, !child.isFlat && config.keySeparator)) {
      const leafIndex = leaves.get(child.namespace)?.get(ancestor);
      if (leafIndex === undefined) continue;
      const leaf = keys[leafIndex] as Key;
      dropped.add(config.conflicts.loser(leaf, child, leafIndex < index));
      const message = `${quote(ancestor)} is both a text and the parent of ${quote(child.stem)}, so they can't be nested. Rename one of them.`;
      if (!diagnostics.has(leaf))
        diagnostics.set(leaf, warning('leaf-and-parent', message, child.usages[0], ...leaf.usages.slice(0, 1)));
    }
  });
  return { stored: keys.filter((key) => !dropped.has(key)), diagnostics: [...diagnostics.values()] };
}

export function checkNamespaceCase(namespaces: ReadonlyMap<string, LocatedUsage>): Diagnostic[] {
  const seen = new Map<string, [string, LocatedUsage]>();
  return [...namespaces].flatMap(([namespace, usage]) => {
    const first = seen.get(namespace.toLowerCase());
    if (!first) seen.set(namespace.toLowerCase(), [namespace, usage]);
    const message = `The namespaces ${quote(namespace)} and ${quote(first?.[0] ?? '')} differ only in case: on macOS and Windows they are one file.`;
    return first ? [warning('namespace-case', message, usage, first[1])] : [];
  });
}

/** A repository with such a file can't be checked out there. */
export function checkWindowsNames(namespaces: ReadonlyMap<string, LocatedUsage>, config: Config): Diagnostic[] {
  const unfitIn = (path: string): string[] => path.split(/[/\\]/).filter((name) => UNFIT_FOR_WINDOWS.test(name));
  return [...namespaces].flatMap(([namespace, usage]) => {
    if (!unfitIn(namespace).length) return [];
    const [own, usual] = [namespace, 'a'].map((name) => unfitIn(config.output(config.primaryLocale, name)));
    const name = own?.find((item) => !usual?.includes(item));
    const message = `Windows can't hold the name ${quote(name ?? '')}, which the namespace ${quote(namespace)} gets. Rename it; if the key is a sentence, set namespaceSeparator to false.`;
    return name ? [warning('windows-name', message, usage)] : [];
  });
}

export function hashCollision(
  hash: string,
  texts: (string | undefined)[],
  place: Place,
  { file, line, column, range }: Place,
): Diagnostic {
  const message = `The texts ${texts.map((text) => quote(text ?? '')).join(' and ')} have the same hash, ${hash}. Raise hashLength.`;
  return { ...error('hash-collision', message, place), related: [{ file, line, column, range }] };
}
