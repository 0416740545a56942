import type { Config } from '../config/config';
import { readsAsText } from '../keys/address';
import { defaultFor } from '../keys/key';
import { lookupChain } from '../keys/languages';
import type { CatalogDraft, Drafts } from '../catalog/draft';
import { hasText, textIn } from '../catalog/entry-text';
import type { Need, Needs } from './needs';
import type { States } from './states';
import { cloneTree, fromPlain, hasContent, isTree, type Value } from '../catalog/tree';

export interface Planning {
  config: Config;
  drafts: Drafts;
  needs: Needs;
  states: States;
}

/** The first of these entries in which someone wrote a text. */
function workingText({ config, needs }: Planning, draft: CatalogDraft, need: Need, ids: string[]): Value | undefined {
  if (needs.isReset(need)) return undefined;
  return ids
    .map((id) => draft.written(id))
    .find((value) => hasText(value, config) && typeof textIn(value, config) === 'string');
}

/** A translation that another tool filed under a namespace or a prefix that the runtime doesn't use. */
function misplacedText({ config, drafts, states }: Planning, { key, form, locale }: Need): Value | undefined {
  const variant = key.stem.slice(key.name.length) + form.suffix;
  const ids = [key.name, ...key.usages.flatMap((usage) => usage.formerName ?? [])].map((name) => name + variant);
  for (const draft of drafts.parts.filter(({ sections }) => sections.some((section) => section.locale === locale))) {
    const id = ids.find(
      (candidate) => hasText(draft.written(candidate), config) && !states.reachable.reachesKey(draft, candidate),
    );
    if (id !== undefined) return draft.written(id);
  }
  return undefined;
}

/** What the runtime tries in the same catalog when this entry is missing. */
function entriesBehind({ id, key, form }: Need): string[] {
  const other = form.suffix.replace(new RegExp(`${form.category}$`), 'other');
  return [key.name + form.suffix, key.name, key.stem + other, key.name + other].filter((candidate) => candidate !== id);
}

function untranslatedText({ config, drafts }: Planning, { id, key, form, locale }: Need): unknown {
  const policy = config.untranslated(locale);
  const primary = drafts.of(config.primaryLocale, key.namespace, id)?.entries;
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
function harmless({ config, needs }: Planning, { key, locale }: Need, text: unknown, isSource: boolean): unknown {
  if (key.hasRuntimeDefault && (text === '' || text === key.name)) return undefined;
  if (text !== '') return text;
  if (!isSource) return readsAsText(key.name) ? undefined : text;
  const [, ...fallbacks] = lookupChain(locale, config.locales, config.fallbackLng);
  if (fallbacks.some((other) => needs.valuesAt(key, key, other).some(hasContent))) return undefined;
  return readsAsText(key.name) ? key.name : text;
}

function chooseValue(planning: Planning, draft: CatalogDraft, need: Need): Value | undefined {
  const { config, needs } = planning;
  const { key, form, locale } = need;
  const seed = workingText(
    planning,
    draft,
    need,
    form.seeds.map((suffix) => key.stem + suffix),
  );
  if (seed !== undefined) return seed;
  const misplaced =
    config.conventions.adoptsMisplaced && !needs.isReset(need) ? misplacedText(planning, need) : undefined;
  if (misplaced !== undefined) return misplaced;
  if (key.fallbacks.some((place) => needs.valuesAt(place, key, locale).some(hasContent))) return undefined;
  const isSource = locale === config.primaryLocale || locale === config.resetDefaultValueLocale;
  const text = isSource ? config.newText(key, form, locale) : untranslatedText(planning, need);
  if (text === undefined) return undefined;
  const isPlaceholder = !isSource || defaultFor(key, form, config) === undefined;
  const isShown = text !== null && (text !== '' || config.returnEmptyString || config.avoidsBlanks);
  const hidden = isPlaceholder && isShown ? workingText(planning, draft, need, entriesBehind(need)) : undefined;
  if (hidden !== undefined) return hidden;
  const first = config.avoidsBlanks && isPlaceholder ? harmless(planning, need, text, isSource) : text;
  return first === undefined ? undefined : fromPlain(config.template ? config.template.wrap(key, first) : first);
}

/** The value of a new entry, which never hides a working text; nothing if the catalog is better off without it. */
export function firstValue(planning: Planning, draft: CatalogDraft, need: Need): Value | undefined {
  const value = chooseValue(planning, draft, need);
  return isTree(value) ? cloneTree(value) : value;
}
