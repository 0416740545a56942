import { hasText, textIn } from '../catalog/entry-text';
import { cloneTree, fromPlain, hasContent, isTree, type CatalogValue } from '../catalog/tree';
import { readsAsName, readsAsText } from '../keys/address';
import { defaultFor } from '../keys/forms';
import { hasSourceCatalog, sourceText, takesDefaults } from '../keys/new-value';
import type { Config } from '../model/config';
import type { CatalogEditors, NamespaceEditor } from './editors';
import type { HarmCheck } from './harm';
import type { RequiredEntries, RequiredEntry } from './required';
import type { States } from './states';
import type { EntryTexts } from './texts';

export interface Planning {
  config: Config;
  editors: CatalogEditors;
  required: RequiredEntries;
  states: States;
  texts: EntryTexts;
  check: HarmCheck;
}

/** The first of these entries in which someone wrote a text. */
function workingText(
  { config, required, check }: Planning,
  editor: NamespaceEditor,
  wanted: RequiredEntry,
  ids: string[],
): CatalogValue | undefined {
  if (required.isReset(wanted)) return undefined;
  return ids
    .map((id) => editor.written(id))
    .find((value) => {
      const text = textIn(value, config);
      if (!hasContent(text) || typeof text !== 'string') return false;
      // The key as a placeholder is no text to start from.
      return !config.placeholders || !((text === wanted.key.name && readsAsName(text)) || check.harms(wanted, text));
    });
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

function untranslatedText({ config, editors, texts }: Planning, { id, key, form, locale }: RequiredEntry): unknown {
  const policy = config.untranslated(locale);
  const primary = editors.of(config.primaryLocale, key.namespace, id)?.entries;
  const counterparts = key.plural
    ? [id, `${key.stem}${config.pluralSeparator}other`, `${key.stem}_plural`, key.stem]
    : [id];
  const source = counterparts.map((other) => textIn(primary?.get(other), config)).find(hasContent);
  if (policy === 'copy' && !hasSourceCatalog(config)) return sourceText(config, key, form);
  if (policy === 'copy' && source !== undefined && !texts.isUnwritten(key)) return source;
  // An empty text where the program expects an object would break it; with no entry, the fallback language serves.
  const isObject =
    key.readsObject ||
    (typeof source === 'object' && !config.template) ||
    (source === undefined && primary?.arrayAround(id));
  return policy === 'omit' || isObject ? undefined : config.newText(key, form, locale);
}

/** What stands in for a text that nobody has written. Nothing, where a reader is better off without it. */
function placeholder({ config, check }: Planning, wanted: RequiredEntry, text: unknown): unknown {
  const { key, locale } = wanted;
  if (!config.placeholders) return text;
  if (text !== '' || !config.placeholders.avoidsBlanks) return check.harms(wanted, text) ? undefined : text;
  const isBlankWanted = config.placeholders.wantsBlanks(locale) && !readsAsText(key.name) && !key.hasRuntimeDefault;
  if (!takesDefaults(config, locale)) return isBlankWanted ? '' : undefined;
  if (check.harms(wanted, key.name)) return undefined;
  return isBlankWanted ? '' : key.name;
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
  const isSource = takesDefaults(config, locale);
  const text = isSource ? config.newText(key, form, locale) : untranslatedText(planning, wanted);
  if (text === undefined) return undefined;
  const isPlaceholder = !isSource || defaultFor(key, form, config) === undefined;
  const isShown = text !== null && (text !== '' || config.returnEmptyString || config.placeholders?.avoidsBlanks);
  const hidden = isPlaceholder && isShown ? workingText(planning, editor, wanted, entriesBehind(wanted)) : undefined;
  if (hidden !== undefined) return hidden;
  const first = isPlaceholder ? placeholder(planning, wanted, text) : text;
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
