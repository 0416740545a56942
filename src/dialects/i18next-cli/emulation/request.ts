import type { Usage } from '../../../../lexers/contract';
import type { HookOptions } from '../../../../lexers/javascript/values/i18next-api';
import { nestedUsages } from '../../../keys/nesting';
import type { Config } from '../../../model/config';
import { emulatedUsage } from '../../common/emulated-usage';
import type { TranslatorScope } from './translators';

/** What of a config decides how i18next-cli reads code. Plain data, since the cache is keyed by it. */
export interface CliConventions extends Pick<
  Config,
  'input' | 'defaultNamespace' | 'namespaceSeparator' | 'keySeparator' | 'contextSeparator' | 'interpolation'
> {
  functions: string[];
  components: string[];
  hooks: HookOptions[];
  basicTags: string[];
  readsComments: boolean;
  pluralSeparator: string;
  hasPlurals: boolean;
  /** Whether a plural with a choice of contexts also gets its forms with no context. */
  hasBasePlurals: boolean;
  primaryHasOneForm: boolean;
  allHaveOneForm: boolean;
  hasStrictSelectors: boolean;
  messageFormat: string;
}

/** A call, an element or a comment, as i18next-cli reads it. */
export interface CliRequest {
  key: string;
  isCall?: boolean;
  scope?: TranslatorScope;
  /** A namespace that it names beside its key. */
  namespace?: string;
  /** By the names of their options, such as `defaultValue_one`. */
  defaults?: Record<string, string>;
  /** Whether its default stands in the option `defaultValue` or the prop `defaults`. */
  namesDefault?: boolean;
  count?: boolean;
  ordinal?: boolean;
  /** An empty one stands for the key with no context. */
  contexts?: string[];
  /** Whether the text of a key with no default lacks the namespace that it is written with. */
  dropsNamespace?: boolean;
  /** It is named in a `$t()`, and each of its entries gets its own name as a text. */
  isNested?: boolean;
}

/** The option of a usage that holds the text which its key gets if the code has no default. */
export const DERIVED_TEXT = 'derivedText';

/** The option that is set if a default is empty, or known only at run time. Any other usage's default is stronger. */
export const HAS_BLANK_DEFAULT = 'hasBlankDefault';

/** The option that is set if the primary locale gets the key as its text, whatever the config's `defaultValue`. */
export const IS_OWN_TEXT = 'isOwnText';

/** The option that is set if a plural's default is given by name. */
export const NAMES_DEFAULT = 'namesDefault';

/** The option that is set if a plural has its suffix even in a primary locale with one form. */
export const KEEPS_SUFFIX = 'keepsSuffix';

const SENTENCE_MARK = /[ ,?!;]/;

/** The namespace that a key starts with, and the rest. The start of a sentence is no namespace. */
export function splitKey(key: string, { namespaceSeparator: separator }: CliConventions): [string | undefined, string] {
  const end = separator ? key.indexOf(separator) : -1;
  if (!separator || end < 0 || SENTENCE_MARK.test(key.slice(0, end))) return [undefined, key];
  return [key.slice(0, end), key.slice(end + separator.length)];
}

function isNested(key: string, separator: string): boolean {
  const segments = key.split(separator);
  return segments.length === 1 || (segments.every(Boolean) && !SENTENCE_MARK.test(segments[0] ?? ''));
}

/** A selector may start with a later namespace of its hook, and a strict one with the first too. */
export function selectedKey(
  path: string[],
  scope: TranslatorScope | undefined,
  conventions: CliConventions,
): Pick<CliRequest, 'key' | 'dropsNamespace'> {
  const [first = '', ...rest] = path;
  const separator = conventions.keySeparator || '.';
  if (rest.length && conventions.hasStrictSelectors && scope?.namespaces[0] === first)
    return { key: rest.join(separator) };
  return rest.length && scope?.others?.includes(first)
    ? { key: `${first}${conventions.namespaceSeparator || ':'}${rest.join(separator)}`, dropsNamespace: true }
    : { key: path.join(separator) };
}

/** Nothing if a prefix would leave the key with an empty segment. With no separator, it puts none after a prefix. */
function prefixed(key: string, prefix: string | undefined, separator: string | false): string {
  if (!prefix || !separator) return (prefix ?? '') + key;
  const name = `${prefix}${prefix.endsWith(separator) ? '' : separator}${key}`;
  return name.split(separator).every((segment) => segment.trim()) ? name : '';
}

/** Of the defaults for single forms, it takes those that start with `formPrefix`. */
function optionsOf(defaults: Record<string, string>, formPrefix: string | false): Usage['options'] {
  const fits = (name: string): boolean =>
    name === 'defaultValue' || (formPrefix !== false && name.startsWith(`defaultValue${formPrefix}`));
  const pairs = Object.entries(defaults).filter(([name]) => fits(name));
  return Object.fromEntries(pairs.map(([name, text]) => (text ? [name, text] : [HAS_BLANK_DEFAULT, true])));
}

export function usagesOf(request: CliRequest, conventions: CliConventions): Usage[] {
  const { key, scope, defaults = {} } = request;
  const [own, bare] = request.namespace ? [request.namespace, key] : splitKey(key, conventions);
  const name = prefixed(bare, scope?.keyPrefix, conventions.keySeparator);
  if (!bare.trim() || !name) return [];
  const hasSuffixes = conventions.messageFormat === 'i18next';
  const count = hasSuffixes && conventions.hasPlurals && request.count;
  // Where the primary locale has one form, it looks no further than the count.
  const isBare = count && (request.isCall ? conventions.primaryHasOneForm : conventions.allHaveOneForm);
  const ordinalSuffix = `${conventions.pluralSeparator}ordinal`;
  const unmarked = (text: string): string =>
    count && text.endsWith(ordinalSuffix) ? text.slice(0, -ordinalSuffix.length) : text;
  const ordinal = count && !isBare && (request.ordinal || unmarked(name) !== name);
  const derived = (count && !isBare) || request.dropsNamespace ? unmarked(bare) : key;
  const fields = {
    ...(count && { count, ordinal }),
    // Without plurals, the default of a form still makes the key its own text.
    defaultValue: (defaults.defaultValue ?? (!count && Object.keys(defaults).length > 0 && derived)) || undefined,
    options: {
      ...optionsOf(defaults, Boolean(count) && !isBare && (ordinal ? ordinalSuffix : '')),
      ...(!request.isNested && { [DERIVED_TEXT]: derived }),
      ...(count && request.namesDefault && { [NAMES_DEFAULT]: true }),
      ...(((count && !isBare) || request.isNested) && { [KEEPS_SUFFIX]: true }),
    },
    quiet: true,
  };
  const given = hasSuffixes && request.contexts?.length ? request.contexts : [''];
  const contexts = count && !conventions.hasBasePlurals && given.some(Boolean) ? given.filter(Boolean) : given;
  // A bare plural's context then passes for a form that the locale doesn't have.
  const keepOnly = isBare && conventions.contextSeparator === conventions.pluralSeparator;
  const namespaces = own ? [own] : scope?.namespaces.length ? scope.namespaces : [conventions.defaultNamespace];
  const separator = conventions.keySeparator && isNested(name, conventions.keySeparator) && conventions.keySeparator;
  return namespaces.flatMap((namespace) =>
    contexts.map((context) =>
      emulatedUsage(namespace, unmarked(name), separator, { ...fields, ...(context && { context, keepOnly }) }),
    ),
  );
}

/** The keys that a call's key and default name with `$t()`. They don't get the call's namespace. */
export function nestedIn({ key, defaults }: CliRequest, conventions: CliConventions): CliRequest[] {
  if (conventions.messageFormat !== 'i18next') return [];
  return [key, defaults?.defaultValue ?? '']
    .flatMap((text) => nestedUsages(text, conventions.interpolation))
    .flatMap(({ key: nested, count, context }) =>
      typeof nested === 'string'
        ? { key: nested, count, contexts: typeof context === 'string' ? ['', context] : [], isNested: true }
        : [],
    );
}
