import type { Config } from '../config/config';
import { type Diagnostic, error, quote, warning } from '../report/diagnostics';
import type { LocatedUsage } from '../scan/lex-file';
import { type Address, ancestorsOf } from './address';
import type { Key } from './key';

const MAX_KEY_DEPTH = 64;
const MAX_KEY_LENGTH = 20_000;

/** A namespace becomes part of a path: it may name a subfolder, and nothing above or beside. */
export function isSafePathPart(name: string): boolean {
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

function leafAndParent(keys: Key[], { keySeparator, returnObjects }: Config): Diagnostic[] {
  const isLeaf = (key: Key): boolean => !key.plural && !key.readsObject && !key.isOpen && !returnObjects;
  const leaves = new Map(keys.filter(isLeaf).map((key) => [`${key.namespace}\0${key.stem}`, key]));
  return keys.flatMap((key) =>
    ancestorsOf(key.stem, !key.isFlat && keySeparator).flatMap((ancestor) => {
      const id = `${key.namespace}\0${ancestor}`;
      const [place] = leaves.get(id)?.usages ?? [];
      leaves.delete(id);
      const message = `${quote(ancestor)} is both a text and the parent of ${quote(key.stem)}, so they can't be nested. Rename one of them.`;
      return place ? [warning('leaf-and-parent', message, key.usages[0], place)] : [];
    }),
  );
}

function namespacesByCase(namespaces: ReadonlyMap<string, LocatedUsage>): Diagnostic[] {
  const seen = new Map<string, [string, LocatedUsage]>();
  return [...namespaces].flatMap(([namespace, usage]) => {
    const first = seen.get(namespace.toLowerCase());
    if (!first) seen.set(namespace.toLowerCase(), [namespace, usage]);
    const message = `The namespaces ${quote(namespace)} and ${quote(first?.[0] ?? '')} differ only in case: on macOS and Windows they are one file.`;
    return first ? [warning('namespace-case', message, usage, first[1])] : [];
  });
}

/** What is wrong between keys. */
export function checkKeys(keys: Key[], namespaces: ReadonlyMap<string, LocatedUsage>, config: Config): Diagnostic[] {
  return [...leafAndParent(keys, config), ...namespacesByCase(namespaces)];
}
