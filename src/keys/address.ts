import type { KeyText, Text, Usage } from '../../lexers/contract';
import { fromParts, joinTexts } from '../../lexers/patterns';
import type { Config, Separator } from '../model/config';
import type { LocatedUsage } from '../model/usage';

/** Where the runtime looks a usage up. */
export interface Address {
  namespace: Text;
  name: Text;
  /** Whether the namespace came from the key, which overrules every other. */
  isQualified: boolean;
  /** Whether a new entry is stored under its whole name, and not nested. */
  isFlat: boolean;
}

const SENTENCE_MARKS = [' ', ',', '?', '!', ';'];
const SENTENCE_MARK = new RegExp(`[${SENTENCE_MARKS.join('')}]`);
const DOTTED_NAME = /^[\w:-]+(?:\.[\w:-]+){1,20}$/;

/** i18next's test: a key is a sentence if such a mark comes before its first key separator. */
function isSentence(key: string, namespaceSeparator: Separator, keySeparator: Separator): boolean {
  if (!SENTENCE_MARK.test(key)) return false;
  const firstSeparator = keySeparator ? key.indexOf(keySeparator) : -1;
  const head = firstSeparator > 0 ? key.slice(0, firstSeparator) : key;
  return SENTENCE_MARKS.some(
    (mark) => head.includes(mark) && !`${namespaceSeparator || ''}${keySeparator || ''}`.includes(mark),
  );
}

/** Whether the separators in a name are punctuation, as in `Please wait...` or `Done. Next step`. */
export function isProse(name: string, keySeparator: string): boolean {
  if (!name.includes(keySeparator)) return false;
  if (keySeparator === '.' && DOTTED_NAME.test(name)) return false;
  return isSentence(name, false, keySeparator) || name.split(keySeparator).some((segment) => /^(?:\s|$)/.test(segment));
}

/** Whether a key reads as a text of its own, which is what i18next shows where it has no entry. */
export function readsAsText(name: string): boolean {
  return /\s|\P{ASCII}|\w[.!?]+$|^[A-Z](?:[a-z]*|[A-Z]{1,3}|[A-Za-z]*['/-][A-Za-z]+)$/u.test(name);
}

/** Whether nobody would take a key for a text, as `cart.title`, `cart_title` or `cartTitle`. One plain word may be both. */
export function readsAsName(name: string): boolean {
  return /\w[._]\w|^[a-z]{2,}[A-Z][a-z]/.test(name) && !readsAsText(name);
}

/** The names of the objects that a key is nested in, outermost first. */
export function ancestorsOf(id: string, keySeparator: Separator): string[] {
  const ancestors: string[] = [];
  if (!keySeparator) return ancestors;
  for (let end = id.indexOf(keySeparator); end >= 0; end = id.indexOf(keySeparator, end + keySeparator.length))
    ancestors.push(id.slice(0, end));
  return ancestors;
}

function separatorOption(usage: Usage, name: string): Separator | undefined {
  const value = usage.options?.[name];
  return value === undefined ? undefined : typeof value === 'string' && value !== '' && value;
}

function fullKey(usage: Usage, { keySeparator }: Config): { key: Text; namespace?: string } {
  if (typeof usage.key === 'string' && !usage.keyPrefix) return { key: usage.key };
  const separator = keySeparator || '.';
  let namespace: string | undefined;
  const join = (key: KeyText): Text => {
    if (typeof key === 'string' || Array.isArray(key)) return key;
    // A selector may start with one of the other namespaces of its hook.
    const [first, ...rest] = key.path;
    if (typeof first !== 'string' || !rest.length || !usage.keptNamespaces?.includes(first))
      return joinTexts(key.path, separator);
    namespace = first;
    return joinTexts(rest, separator);
  };
  const key = usage.keyPrefix ? joinTexts([join(usage.keyPrefix), join(usage.key)], separator) : join(usage.key);
  return { key, namespace };
}

function splitNamespace(key: Text, separator: string, joiner: string): { namespace: Text; name: Text } | undefined {
  if (typeof key === 'string') {
    const end = key.indexOf(separator);
    if (end < 0) return undefined;
    const name = key.slice(end + separator.length);
    return { namespace: key.slice(0, end), name: name.includes(separator) ? name.split(separator).join(joiner) : name };
  }
  const index = key.findIndex((part) => part.includes(separator));
  if (index < 0) return undefined;
  const [head = '', ...tail] = key[index]?.split(separator) ?? [];
  const rest = [tail.join(separator), ...key.slice(index + 1)].map((part) => part.split(separator).join(joiner));
  return { namespace: fromParts([...key.slice(0, index), head]), name: fromParts(rest) };
}

/**
 * The runtime's reading of a usage, then other readings under which its key is only kept.
 * `isNamespace` decides where one character separates both namespaces and keys.
 */
export function addressesOf(
  usage: Usage,
  config: Config,
  isNamespace: (name: string) => boolean,
): [Address, ...Address[]] {
  const ownNamespaceSeparator = separatorOption(usage, 'nsSeparator');
  const ownKeySeparator = separatorOption(usage, 'keySeparator');
  const namespaceSeparator = ownNamespaceSeparator ?? config.namespaceSeparator;
  const keySeparator = ownKeySeparator ?? config.keySeparator;
  const full = fullKey(usage, config);
  const written = typeof full.key === 'string' ? full.key : full.key.join('x');
  const address = (namespace: Text, name: Text, isQualified: boolean): Address => {
    if (
      !keySeparator ||
      typeof name !== 'string' ||
      (!ownKeySeparator && config.ignoreJSONStructure && isProse(name, keySeparator))
    )
      return { namespace, name, isQualified, isFlat: true };
    const respelt =
      keySeparator === config.keySeparator ? name : name.replaceAll(keySeparator, config.keySeparator || '.');
    return { namespace, name: respelt, isQualified, isFlat: false };
  };
  const whole = address(
    full.namespace ?? (usage.namespace || config.defaultNamespace),
    full.key,
    full.namespace !== undefined,
  );
  const split =
    namespaceSeparator && !whole.isQualified
      ? splitNamespace(full.key, namespaceSeparator, keySeparator || namespaceSeparator)
      : undefined;
  if (!split || written.includes(config.interpolation.nestingPrefix)) return [whole];
  if (namespaceSeparator === keySeparator && !(typeof split.namespace === 'string' && isNamespace(split.namespace)))
    return [whole];
  const qualified = address(split.namespace || whole.namespace, split.name, true);
  const splitsSentences = config.splitsSentences || ownNamespaceSeparator || ownKeySeparator;
  // The app may set a separator that our config doesn't mention, so the split reading is kept too.
  return !splitsSentences && isSentence(written, namespaceSeparator, keySeparator) ? [whole, qualified] : [qualified];
}

/** The namespaces that the runtime is sure to try, in order. */
export function namespacesTried<Own extends Text>(
  { fallbackNamespaces = [], fallbackNS }: LocatedUsage,
  { namespace, isQualified }: Address & { namespace: Own },
  config: Config,
): (Own | string)[] {
  return [namespace, ...(isQualified ? [] : fallbackNamespaces), ...(fallbackNS ?? config.fallbackNS)];
}
