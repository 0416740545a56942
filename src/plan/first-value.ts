import { hasText, textIn } from '../catalog/entry-text';
import { cloneTree, fromPlain, hasContent, isTree, type CatalogValue } from '../catalog/tree';
import { readsAsText } from '../keys/address';
import { defaultFor } from '../keys/forms';
import { lookupChain } from '../keys/languages';
import type { Config } from '../model/config';
import type { CatalogEditors, NamespaceEditor } from './editors';
import type { RequiredEntries, RequiredEntry } from './required';
import type { States } from './states';

export interface Planning {
  config: Config;
  editors: CatalogEditors;
  required: RequiredEntries;
  states: States;
}

/** The first of these entries in which someone wrote a text. */
function workingText(
  { config, required }: Planning,
  editor: NamespaceEditor,
  wanted: RequiredEntry,
  ids: string[],
): CatalogValue | undefined {
  if (required.isReset(wanted)) return undefined;
  return ids
    .map((id) => editor.written(id))
    .find((value) => hasText(value, config) && typeof textIn(value, config) === 'string');
}

/** A translation that another tool filed under a namespace or a prefix that the runtime doesn't use. */
function misplacedText(
  { config, editors, states }: Planning,
  { key, form, locale }: RequiredEntry,
): CatalogValue | undefined {
  const variant = key.stem.slice(key.name.length) + form.suffix;
  const ids = config.reuse.formerNames(key).map((name) => name + variant);
  if (!ids.length) return undefined;
  for (const editor of editors.parts.filter(({ bundles }) => bundles.some((bundle) => bundle.locale === locale))) {
    const id = ids.find(
      (candidate) => hasText(editor.written(candidate), config) && !states.reachable.reachesKey(editor, candidate),
    );
    if (id !== undefined) return editor.written(id);
  }
  return undefined;
}

/** What the runtime tries in the same catalog when this entry is missing. */
function entriesBehind({ id, key, form }: RequiredEntry): string[] {
  const other = form.suffix.replace(new RegExp(`${form.category}$`), 'other');
  return [key.name + form.suffix, key.name, key.stem + other, key.name + other].filter((candidate) => candidate !== id);
}

function untranslatedText({ config, editors }: Planning, { id, key, form, locale }: RequiredEntry): unknown {
  const policy = config.untranslated(locale);
  const primary = editors.of(config.primaryLocale, key.namespace, id)?.entries;
  const counterparts = key.plural
    ? [id, `${key.stem}${config.pluralSeparator}other`, `${key.stem}_plural`, key.stem]
    : [id];
  const source = counterparts.map((other) => textIn(primary?.get(other), config)).find(hasContent);
  if (policy === 'copy' && source !== undefined) return source;
  // An empty text where the program expects an object would break it; with no entry, the fallback language serves.
  const isObject =
    key.readsObject ||
    (typeof source === 'object' && !config.template) ||
    (source === undefined && primary?.arrayAround(id));
  return policy === 'omit' || isObject ? undefined : config.newText(key, form, locale);
}

/** What a placeholder may be in an app that shows it as it is. Nothing, where the reader sees a text without it. */
function harmless(
  { config, required }: Planning,
  { key, locale }: RequiredEntry,
  text: unknown,
  isSource: boolean,
): unknown {
  if (key.hasRuntimeDefault && (text === '' || text === key.name)) return undefined;
  if (text !== '') return text;
  if (!isSource) return readsAsText(key.name) ? undefined : text;
  const fallbacks = lookupChain(locale, config).filter((other) => other !== locale);
  if (fallbacks.some((other) => required.valuesAt(key, key, other).some(hasContent))) return undefined;
  return readsAsText(key.name) ? key.name : text;
}

function chooseValue(planning: Planning, editor: NamespaceEditor, wanted: RequiredEntry): CatalogValue | undefined {
  const { config, required } = planning;
  const { key, form, locale } = wanted;
  const seed = workingText(
    planning,
    editor,
    wanted,
    form.seeds.map((suffix) => key.stem + suffix),
  );
  if (seed !== undefined) return seed;
  const misplaced = required.isReset(wanted) ? undefined : misplacedText(planning, wanted);
  if (misplaced !== undefined) return misplaced;
  if (key.fallbacks.some((place) => required.valuesAt(place, key, locale).some(hasContent))) return undefined;
  const isSource = locale === config.primaryLocale || locale === config.resetDefaultValueLocale;
  const text = isSource ? config.newText(key, form, locale) : untranslatedText(planning, wanted);
  if (text === undefined) return undefined;
  const isPlaceholder = !isSource || defaultFor(key, form, config) === undefined;
  const isShown = text !== null && (text !== '' || config.returnEmptyString || config.avoidsBlanks);
  const hidden = isPlaceholder && isShown ? workingText(planning, editor, wanted, entriesBehind(wanted)) : undefined;
  if (hidden !== undefined) return hidden;
  const first = config.avoidsBlanks && isPlaceholder ? harmless(planning, wanted, text, isSource) : text;
  return first === undefined ? undefined : fromPlain(config.template ? config.template.wrap(key, first) : first);
}

/** The value of a new entry, which never hides a working text; nothing if the catalog is better off without it. */
export function firstValue(
  planning: Planning,
  editor: NamespaceEditor,
  wanted: RequiredEntry,
): CatalogValue | undefined {
  const value = chooseValue(planning, editor, wanted);
  return isTree(value) ? cloneTree(value) : value;
}
