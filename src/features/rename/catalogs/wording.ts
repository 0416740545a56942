import type { Entry } from '../../../catalog/entries';
import { hasText } from '../../../catalog/entry-text';
import { isProse } from '../../../keys/address';
import { NO_FORM } from '../../../keys/plurals';
import type { RenameContext } from '../context';
import { isWording } from '../names';
import { References } from '../references';
import type { Catalogs } from './files';
import type { Move } from './moves';

/* What a rename does to the texts themselves. */

/** Whether a text that is just its key changes with it. */
function followsKey({ config, likely }: RenameContext, { from, to, locale }: Move, text: string): boolean {
  // A sentence that is the same in another language is a translation.
  if (!isWording(text)) return true;
  if (locale !== config.primaryLocale || !(isWording(to.key) || config.useKeysAsDefaultValue)) return false;
  return !likely.some(({ usage, key, homes }) => {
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
  catalogs.reword((text, part, entry) => {
    const move = byEntry.get(entry);
    const isKey =
      move && (text === entry.id || text === renaming.from.key || text === lookups.variants.withoutPlural(entry.id));
    if (isKey && followsKey(context, move, text)) return renaming.of({ ...move.from, key: text })?.key ?? text;
    // What a backup names need not exist, so it is no reason to stop.
    return (catalogs.current.parts.includes(part) ? references : quiet).rewrite({
      text,
      namespace: move?.from.namespace ?? part.bundles[0]?.namespace ?? '',
      isLeaving: move && renaming.changesNamespace,
      place: () => part.placeOf(entry.id),
    });
  });
}

/** A sentence with no entry is its own text, which a name can't be. */
export function keepSentence({ config, lookups, renaming: { from, to } }: RenameContext, { current }: Catalogs): void {
  const key = lookups.store.keys.find(({ namespace, stem }) => namespace === from.namespace && stem === from.key);
  const target = current.of(config.primaryLocale, to.namespace, to.key);
  if (!key || key.plural || key.defaultValue || !isWording(from.key) || isWording(to.key) || !target) return;
  if (hasText(target.entries.get(to.key), config)) return;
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
