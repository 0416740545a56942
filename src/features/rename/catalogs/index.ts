import { type Slot, valueAt } from '../../../catalog/entries';
import { hasText } from '../../../catalog/entry-text';
import { nearest } from '../../../config/checks';
import type { FileStep } from '../../../files/write';
import { ancestorsOf, readsAsText } from '../../../keys/address';
import { type Diagnostic, error, Failure, type Place, quote } from '../../../model/diagnostics';
import type { NamespaceEditor } from '../../../plan/editors';
import { Catalogs } from './files';
import { type Move, Mover, movesOf } from './moves';
import { shownName } from '../names';
import { blocked } from '../obstacles';
import type { Project } from '../project';
import { References } from '../references';

/** The catalogs after a rename, in memory. */
export interface CatalogEdits {
  catalogs: Catalogs;
  moves: Move[];
  /** The parts that have had all their entries' names taken from them. */
  vacated: Set<NamespaceEditor>;
  references: References;
  obstacles: Diagnostic[];
  /** The writes that come before those of the sources, and those that come after. */
  steps: [FileStep[], FileStep[]];
  /** What not even `--force` gets past. */
  faults: Diagnostic[];
  /** Whether the code has the new name already, and only that. */
  isAfterTheFact: boolean;
}

function unknownKey({ config, lookups, likely, renaming: { from } }: Project): Failure {
  const keys = [
    ...lookups.namespaces.flatMap((namespace) => lookups.idsIn(namespace).map((key) => ({ namespace, key }))),
    ...likely.flatMap(({ homes: [namespace = ''], address: { name } }) =>
      typeof name === 'string' ? { namespace, key: name } : [],
    ),
  ];
  const names = keys.flatMap(({ namespace, key }) =>
    (from.key ? [lookups.variants.withoutPlural(key), ...ancestorsOf(key, config.keySeparator)] : ['']).map((item) => ({
      namespace,
      key: item,
    })),
  );
  const namesake = from.key ? names.find(({ key }) => key === from.key) : undefined;
  const shown = shownName(from, config);
  const meant = namesake
    ? shownName(namesake, config)
    : nearest(shown, [...new Set(names.map((name) => shownName(name, config)))]);
  const advice = names.length ? ` The nearest is ${quote(meant)}.` : '';
  return new Failure(
    error('rename-unknown', `There is no ${from.key ? 'key' : 'namespace'} ${quote(shown)}.${advice}`),
  );
}

/** Where the new name is in use. A rename that was killed has left copies there, which are its own. */
function takenPlaces(
  { config, renaming, likely, files }: Project,
  { current }: Catalogs,
  mover: Mover,
  moves: Move[],
): Place[] {
  const back = renaming.reversed();
  const leaving = new Set(moves.map(({ slot }) => slot));
  const places = moves.flatMap((move) => {
    const blocker = mover.blockerOf(move, leaving);
    return blocker && move.target ? [move.target.placeOf(blocker.id)] : [];
  });
  if (places.length || files.some(({ leftovers }) => leftovers.length)) return places;
  const entries = movesOf(back, current).filter(({ slot }) => !leaving.has(slot) && hasText(valueAt(slot), config));
  // The default namespace has to be changed by hand first, and the code then has both.
  if (entries.length || renaming.isOfNamespace) return entries.map(({ source, slot }) => source.placeOf(slot.id));
  return likely.filter((lookup) => !renaming.wantedBy(lookup) && back.wantedBy(lookup)).map(({ usage }) => usage);
}

/** Whether a text that is just its key changes with it. */
function followsKey({ config, likely }: Project, { from, to, locale }: Move, text: string): boolean {
  // A sentence that is the same in another language is a translation.
  if (!readsAsText(text)) return true;
  if (locale !== config.primaryLocale || !(readsAsText(to.key) || config.useKeysAsDefaultValue)) return false;
  return !likely.some(({ usage, key, homes }) => {
    if (key !== text || usage.defaultValue !== text || !homes.includes(from.namespace)) return false;
    const [first] = usage.spellings?.filter(({ of }) => of === 'defaultValue') ?? [];
    return first && !usage.spellings?.some(({ of, offset }) => of === 'key' && offset === first.offset);
  });
}

function reword(project: Project, catalogs: Catalogs, references: References, moves: Move[]): void {
  const { renaming, lookups } = project;
  const bySlot = new Map<Slot, Move>(moves.map((move) => [move.slot, move]));
  const quiet = new References(lookups, renaming);
  catalogs.reword((text, part, slot) => {
    const move = bySlot.get(slot);
    const isKey =
      move && (text === slot.id || text === renaming.from.key || text === lookups.variants.withoutPlural(slot.id));
    if (isKey && followsKey(project, move, text)) return renaming.of({ ...move.from, key: text })?.key ?? text;
    // What a backup names need not exist, so it is no reason to stop.
    return (catalogs.current.parts.includes(part) ? references : quiet).rewrite({
      text,
      namespace: move?.from.namespace ?? part.bundles[0]?.namespace ?? '',
      isLeaving: move && renaming.changesNamespace,
      place: () => part.placeOf(slot.id),
    });
  });
}

export function editCatalogs(project: Project): CatalogEdits {
  const { config, renaming, likely, files } = project;
  const catalogs = new Catalogs(config, files);
  const mover = new Mover(config, renaming);
  const back = renaming.reversed();
  // A key that only a default names, with `$t()`, has no usage of its own.
  const nested = project.lookups.store.keys.filter(({ usages }) =>
    usages.every(({ quiet, openOptions }) => quiet && openOptions),
  );
  const isInCode =
    likely.some((lookup) => renaming.wantedBy(lookup)) ||
    nested.some(({ namespace, name }) => renaming.of({ namespace, key: name }));
  const isAfterTheFact = !isInCode && likely.some((lookup) => back.wantedBy(lookup));
  const moves = movesOf(renaming, catalogs.current);
  const backups = movesOf(renaming, catalogs.old, isAfterTheFact ? catalogs.current : catalogs.old);
  if (!isInCode && !moves.length && !backups.length) throw unknownKey(project);
  const homeless = moves.find(({ target }) => !target);
  if (homeless)
    throw new Failure(error('usage', `No file can hold ${quote(homeless.to.key)}: it has to start with a section.`));
  const taken = isAfterTheFact ? [] : takenPlaces(project, catalogs, mover, moves);
  const message = `The name ${quote(shownName(renaming.to, config))} is taken. With --force the two are merged, and its texts stay.`;
  const obstacles = [...new Map(taken.map((place) => [place.file, error('rename-taken', message, place)])).values()];
  const references = new References(project.lookups, renaming);
  reword(project, catalogs, references, [...moves, ...backups]);
  // A text of the catalog is newer than any backup.
  const idOf = ({ locale, to }: Move): string => JSON.stringify([locale, to]);
  const filled = new Set(moves.filter(({ slot }) => hasText(valueAt(slot), config)).map(idOf));
  mover.move(moves);
  mover.move(isAfterTheFact ? backups.filter((move) => !filled.has(idOf(move))) : backups);
  mover.finish();
  const isVacated = (part: NamespaceEditor): boolean =>
    part.bundles.every(
      ({ namespace }) => (renaming.isOfNamespace || part.prefix) && renaming.of({ namespace, key: part.prefix }),
    );
  const vacated = new Set([...catalogs.current.parts, ...catalogs.old.parts].filter(isVacated));
  catalogs.settle(mover.done, vacated);
  for (const { place, entry } of references.stuck)
    obstacles.push(
      blocked(
        `A $t() in this text leads to ${quote(shownName(entry, config))}, and can't be made to follow it.`,
        place,
      ),
    );
  const faults: Diagnostic[] = [];
  const steps = catalogs.writes(mover.done, vacated, faults);
  return { catalogs, moves: mover.done, vacated, references, obstacles, steps, faults, isAfterTheFact };
}
