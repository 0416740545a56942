import { valueAt } from '../../../catalog/entries';
import { hasText } from '../../../catalog/entry-text';
import { isSame } from '../../../catalog/tree';
import { nearest } from '../../../config/checks';
import { ancestorsOf } from '../../../keys/address';
import { type Diagnostic, error, Failure, type Place, quote } from '../../../model/diagnostics';
import type { RenameContext } from '../context';
import { type KeyName, shownName } from '../names';
import type { Catalogs } from './files';
import { type Move, type Mover, movesOf } from './moves';

/** Those that could have been meant in place of the old one. */
function knownNames({ config, allLookups: lookups, renaming: { from } }: RenameContext): KeyName[] {
  const keys = [
    ...lookups.namespaces.flatMap((namespace) => lookups.idsIn(namespace).map((key) => ({ namespace, key }))),
    ...lookups
      .likely()
      .flatMap(({ homes: [namespace = ''], address: { name } }) =>
        typeof name === 'string' ? { namespace, key: name } : [],
      ),
  ];
  return keys.flatMap(({ namespace, key }) =>
    (from.key ? [lookups.variants.withoutPlural(key), ...ancestorsOf(key, config.keySeparator)] : ['']).map((item) => ({
      namespace,
      key: item,
    })),
  );
}

export function unknownKey(contexts: RenameContext[]): Failure {
  const [{ config, renaming }] = contexts as [RenameContext];
  const { from } = renaming;
  const names = contexts.flatMap(knownNames);
  const isNamespace = contexts.some(({ allLookups }) => allLookups.namespaces.includes(from.key));
  const asNamespace = isNamespace ? { namespace: from.key, key: '' } : undefined;
  const namesake = from.key ? (names.find(({ key }) => key === from.key) ?? asNamespace) : undefined;
  const shown = shownName(from, config);
  const meant = namesake
    ? shownName(namesake, config)
    : nearest(shown, [...new Set(names.map((name) => shownName(name, config)))]);
  const advice = names.length ? ` The nearest is ${quote(meant)}.` : '';
  return new Failure(
    error('rename-unknown', `There is no ${from.key ? 'key' : 'namespace'} ${quote(shown)}.${advice}`),
  );
}

/** Not even `--force` gets past an entry that has nowhere to go, since its calls would find nothing. */
export function checkNesting({ config, renaming }: RenameContext, mover: Mover, moves: Move[]): void {
  const leaving = new Set(moves.map(({ entry }) => entry));
  const name = quote(shownName(renaming.to, config));
  for (const move of moves) {
    if (!move.target) throw new Failure(error('usage', `No file can hold ${name}: it has to start with a section.`));
    const blocker = mover.blockerOf(move, leaving);
    if (!blocker || blocker.id === move.to.key) continue;
    const message = `The name ${name} is taken: ${quote(blocker.id)} is in the way, and no entry can be both a text and a parent.`;
    throw new Failure(error('rename-no-room', message, move.target.placeOf(blocker.id)));
  }
}

/** Where the new name is in use. */
function takenPlaces(
  { config, renaming, likely }: RenameContext,
  { current }: Catalogs,
  mover: Mover,
  moves: Move[],
): Place[] {
  const back = renaming.reversed();
  const leaving = new Set(moves.map(({ entry }) => entry));
  const places = moves.flatMap((move) => {
    const blocker = mover.blockerOf(move, leaving);
    return blocker && move.target ? [move.target.placeOf(blocker.id)] : [];
  });
  places.push(...[...mover.crowdedOut(moves)].map(({ source, entry }) => source.placeOf(entry.id)));
  if (places.length) return places;
  // A namespace that is a whole copy of the old one has nothing of its own to be merged with.
  const pairs = new Map(renaming.isOfNamespace ? moves.map(({ source, target }) => [target, source]) : []);
  const copies = new Set([...pairs].flatMap(([to, from]) => (isSame(to?.entries.tree, from.entries.tree) ? [to] : [])));
  const entries = movesOf(back, current).filter(
    ({ source, entry }) => !leaving.has(entry) && !copies.has(source) && hasText(valueAt(entry), config),
  );
  // The default namespace has to be changed by hand first, and the code then has both.
  if (entries.length || renaming.isOfNamespace) return entries.map(({ source, entry }) => source.placeOf(entry.id));
  return likely.filter((lookup) => !renaming.wantedBy(lookup) && back.wantedBy(lookup)).map(({ usage }) => usage);
}

export function takenNames(context: RenameContext, catalogs: Catalogs, mover: Mover, moves: Move[]): Diagnostic[] {
  const name = quote(shownName(context.renaming.to, context.config));
  const message = `The name ${name} is taken. With --force the two are merged, and its texts stay.`;
  const places = takenPlaces(context, catalogs, mover, moves);
  return [...new Map(places.map((place) => [place.file, error('rename-taken', message, place)])).values()];
}
