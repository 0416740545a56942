import { group } from '../../../../lexers/group';
import { onDemand } from '../../../../lexers/on-demand';
import type { Entry } from '../../../catalog/entries';
import { hasText } from '../../../catalog/entry-text';
import { isProse, readsAsName } from '../../../keys/address';
import { NO_FORM } from '../../../keys/plurals';
import type { RenameContext } from '../context';
import { isWording } from '../names';
import { References } from '../references';
import type { Catalogs } from './files';
import type { Move } from './moves';

/* What a rename does to the texts themselves. */

/** Whether most keys are worded as texts, and have no other in the source language. */
function keysAreSentences({ config, index }: RenameContext): boolean {
  const { keys } = index.code.store;
  const sentences = keys.filter(
    ({ namespace, name, defaultValue }) =>
      isWording(name) && (index.textAt(config.sourceLocale, namespace, name) || defaultValue || name) === name,
  );
  return config.useKeysAsDefaultValue || sentences.length * 2 > keys.length;
}

/** Tells whether a text that is just its key changes with it: as a placeholder, or where keys are sentences. */
function followingTest(context: RenameContext): (move: Move, text: string) => boolean {
  const { config, index } = context;
  const keys = onDemand(() => group(index.code.store.keys, ({ name }) => name));
  const areSentences = onDemand(() => keysAreSentences(context));
  return (move, text) => {
    const key = keys()
      .get(text)
      ?.find(({ namespace }) => namespace === move.from.namespace);
    if (key && index.isUnwritten(key)) return true;
    if (readsAsName(text)) return config.useKeysAsDefaultValue;
    // A sentence that is the same in another language is a translation.
    const isSource = move.locale === config.sourceLocale;
    return isSource && isWording(move.to.key) && areSentences() && !isOwnDefault(context, move, text);
  };
}

/** Whether a call gives the text as a default that is written apart from its key. */
function isOwnDefault({ likely }: RenameContext, { from }: Move, text: string): boolean {
  return likely.some(({ usage, key, homes }) => {
    if (key !== text || usage.defaultValue !== text || !homes.includes(from.namespace)) return false;
    const [first] = usage.spellings?.filter(({ of }) => of === 'defaultValue') ?? [];
    return first && !usage.spellings?.some(({ of, offset }) => of === 'key' && offset === first.offset);
  });
}

export function reword(context: RenameContext, catalogs: Catalogs, references: References, moves: Move[]): void {
  const { renaming, lookups } = context;
  // Of the locales that share an entry, the first decides.
  const byEntry = new Map<Entry, Move>(moves.toReversed().map((move) => [move.entry, move]));
  const quiet = new References(lookups, renaming);
  const followsKey = followingTest(context);
  catalogs.reword((text, part, entry) => {
    const move = byEntry.get(entry);
    const isKey =
      move && (text === entry.id || text === renaming.from.key || text === lookups.variants.withoutPlural(entry.id));
    if (isKey && followsKey(move, text)) return renaming.of({ ...move.from, key: text })?.key ?? text;
    // What a backup names need not exist, so it is no reason to stop.
    return (catalogs.current.parts.includes(part) ? references : quiet).rewrite({
      text,
      namespace: move?.from.namespace ?? part.bundles[0]?.namespace ?? '',
      isLeaving: move && renaming.changesNamespace,
      place: () => part.placeOf(entry.id),
    });
  });
}

/** A sentence with no entry is its own text, which a name can't be. With no catalog for it, its calls get it as their default. */
export function keepSentence(
  { config, index, lookups, renaming: { from, to } }: RenameContext,
  { current }: Catalogs,
): void {
  const key = lookups.store.keys.find(({ namespace, stem }) => namespace === from.namespace && stem === from.key);
  const target = config.locales.includes(config.sourceLocale) && current.of(config.sourceLocale, to.namespace, to.key);
  if (!key || key.plural || key.defaultValue || !isWording(from.key) || isWording(to.key) || !target) return;
  if (index.textAt(config.sourceLocale, from.namespace, from.key) || hasText(target.entries.get(to.key), config))
    return;
  target.entries.set(to.key, from.key, isProse(to.key, config.keySeparator || '.'));
}

/** Whether extraction wrote this text for want of a better one. `catalogs` are as they were read. */
export function placeholderTest(
  context: RenameContext,
  catalogs: Catalogs,
  isAfterTheFact: boolean,
): (move: Move, text: string) => boolean {
  const { config, lookups, renaming } = context;
  const idOf = (namespace: string, key: string): string =>
    JSON.stringify([namespace, lookups.variants.withoutPlural(key)]);
  const keys = new Map((isAfterTheFact ? lookups.store.keys : []).map((key) => [idOf(key.namespace, key.stem), key]));
  const copied = new Map(
    (isAfterTheFact ? catalogs.current.parts : [])
      .filter(({ bundles }) => bundles.some(({ locale }) => locale === config.primaryLocale))
      .flatMap(({ bundles, entries }) =>
        entries.leaves.map(({ id }) => [`${bundles[0]?.namespace}:${id}`, entries.get(id)]),
      ),
  );
  return ({ to, locale }, text) => {
    if (to.key.startsWith(text) && text.length >= renaming.to.key.length) return true;
    const key = keys.get(idOf(to.namespace, to.key));
    if (!key) return false;
    const bare = { ...key, defaultValue: undefined, options: {}, usages: [] };
    const isCopy = locale !== config.primaryLocale && copied.get(`${to.namespace}:${to.key}`) === text;
    return isCopy || config.newText(bare, NO_FORM, locale) === text;
  };
}
