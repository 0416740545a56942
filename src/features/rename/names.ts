import { readsAsText } from '../../keys/address';
import { isSafePathPart } from '../../keys/checks';
import type { KeyStore } from '../../keys/store';
import type { Config } from '../../model/config';
import { error, Failure, quote } from '../../model/diagnostics';
import type { QualifiedKey } from '../../model/key';

/** A key in its namespace. With an empty key it is the whole namespace. */
export type KeyName = QualifiedKey;

/** What the project has, as far as it decides how a name is read. */
export interface KnownNames {
  config: Config;
  store: KeyStore;
  namespaces: ReadonlySet<string>;
  has(name: KeyName): boolean;
  /** Whether a new name with no namespace is in the default one, as it is for i18next-cli. */
  isAbsolute?: boolean;
}

/** Names a namespace on the command line, also in a project whose keys can't. */
const SEPARATOR = ':';

/** As `rename` takes it. */
export function shownName({ namespace, key }: KeyName, config: Config): string {
  const separator = config.namespaceSeparator || SEPARATOR;
  return key && namespace === config.defaultNamespace && !/^[\w./-]+$/.test(key.split(separator).slice(0, -1)[0] ?? '')
    ? key
    : namespace + separator + key;
}

/** Whether a key is a text for people to read, and no name such as `dialog.ok`. */
export function isWording(key: string): boolean {
  return readsAsText(key) || /[:)]$/.test(key);
}

function splitAt(text: string, separator: string): KeyName | undefined {
  const end = text.indexOf(separator);
  return end > 0 ? { namespace: text.slice(0, end), key: text.slice(end + separator.length) } : undefined;
}

/** `mayBeNew` is whether what stands before a separator may be a namespace that doesn't exist yet. */
function readName(text: string, namespace: string, known: KnownNames, mayBeNew: boolean): KeyName {
  const { config, store, namespaces } = known;
  const whole = { namespace, key: text };
  if (known.has(whole)) return whole;
  const splits = [config.namespaceSeparator || SEPARATOR, SEPARATOR].flatMap((item) => splitAt(text, item) ?? []);
  const [{ isQualified = false } = {}] = store.lookupOf({ key: text }).addresses;
  const isNew = (name: KeyName): boolean =>
    isQualified || (mayBeNew && /^[\w./-]+$/.test(name.namespace) && !/^\s/.test(name.key));
  // Where one character parts both namespaces and keys, only a colon can name a new namespace.
  const isSplit = (name: KeyName): boolean => text.charAt(name.namespace.length) !== config.keySeparator;
  return splits.find((name) => namespaces.has(name.namespace)) ?? splits.filter(isSplit).find(isNew) ?? whole;
}

/** The old name is in the default namespace and the new one in that of the old, unless they name another. */
export function readNames(old: string, wanted: string, known: KnownNames): [from: KeyName, to: KeyName] {
  const refuse = (message: string): never => {
    throw new Failure(error('usage', message));
  };
  if (!old || !wanted) refuse('Name the old key and the new one.');
  const from = readName(old, known.config.defaultNamespace, known, false);
  const to = readName(
    wanted,
    known.isAbsolute ? known.config.defaultNamespace : from.namespace,
    known,
    from.key !== old,
  );
  if (Boolean(from.key) !== Boolean(to.key))
    refuse(`A key can't become a namespace, nor the reverse. A whole namespace is written as "${from.namespace}:".`);
  if (from.key === to.key && from.namespace === to.namespace) refuse('The old and the new name are the same.');
  for (const { namespace } of [from, to])
    if (!known.config.holdsNamespace(namespace))
      refuse(
        `The config leaves the namespace ${quote(namespace)} out, so its entries can't follow. Name another, as in "translation:key".`,
      );
  if (to.namespace !== from.namespace && (!isSafePathPart(to.namespace) || to.namespace.endsWith('_old')))
    refuse(`The namespace ${quote(to.namespace)} can't be the name of a catalog.`);
  return [from, to];
}
