import { valueAt } from '../../../catalog/entries';
import { hasText } from '../../../catalog/entry-text';
import type { FileStep } from '../../../files/write';
import { Plurals } from '../../../keys/plurals';
import { type Diagnostic, quote } from '../../../model/diagnostics';
import type { NamespaceEditor } from '../../../plan/editors';
import type { RenameContext } from '../context';
import { shownName } from '../names';
import { blocked } from '../obstacles';
import { References } from '../references';
import { moveFiles } from './file-moves';
import { Catalogs } from './files';
import { isVacated, type Move, Mover, movesOf } from './moves';
import { checkNesting, takenNames, unknownKey } from './refusals';
import { keepSentence, placeholderTest, reword } from './wording';

/** A project's catalogs after a rename, in memory. */
export interface CatalogEdits {
  context: RenameContext;
  catalogs: Catalogs;
  moves: Move[];
  /** How many of those no other project has made. */
  ownMoves: number;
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

function isInCode({ renaming, likely, lookups }: RenameContext): boolean {
  // A key that only a default names, with `$t()`, has no usage of its own.
  const nested = lookups.store.keys.filter(({ usages }) =>
    usages.every(({ quiet, openOptions }) => quiet && openOptions),
  );
  return (
    likely.some((lookup) => renaming.wantedBy(lookup)) ||
    nested.some(({ namespace, name }) => renaming.of({ namespace, key: name }))
  );
}

/** The backups that the code can read under the new name, and for which the catalog has no newer text. */
function returning({ config, lookups }: RenameContext, backups: Move[], moves: Move[]): Move[] {
  const idOf = ({ locale, to }: Move): string => JSON.stringify([locale, to]);
  const filled = new Set(moves.filter(({ entry }) => hasText(valueAt(entry), config)).map(idOf));
  const isRead = ({ to, locale, entry }: Move): boolean =>
    Array.isArray(valueAt(entry)) || lookups.reach().reaches(to.namespace, to.key, Plurals.of(locale, config));
  return backups.filter((move) => !filled.has(idOf(move)) && isRead(move));
}

function editsOf(context: RenameContext, isAfterTheFact: boolean): CatalogEdits {
  const { config, renaming, files } = context;
  const catalogs = new Catalogs(config, files);
  const mover = new Mover(config, renaming, placeholderTest(context, catalogs, isAfterTheFact));
  const moves = movesOf(renaming, catalogs.current);
  const backups = movesOf(renaming, catalogs.old, isAfterTheFact ? catalogs.current : catalogs.old);
  checkNesting(context, mover, moves);
  const taken = isAfterTheFact ? [] : takenNames(context, catalogs, mover, moves);
  const references = new References(context.lookups, renaming);
  const moving = isAfterTheFact ? returning(context, backups, moves) : backups;
  reword(context, catalogs, references, [...moves, ...moving]);
  mover.move(moves);
  mover.move(moving);
  mover.finish();
  const vacated = new Set(
    [...catalogs.current.parts, ...catalogs.old.parts].filter((part) => isVacated(renaming, part)),
  );
  keepSentence(context, catalogs);
  catalogs.settle(mover.done, vacated);
  const stuck = references.stuck.map(({ place, entry }) =>
    blocked(`A $t() in this text leads to ${quote(shownName(entry, config))}, and can't be made to follow it.`, place),
  );
  const faults: Diagnostic[] = [];
  const steps = moveFiles(renaming, catalogs, vacated, catalogs.writes(mover.done, vacated, faults));
  const obstacles = [...taken, ...stuck];
  return {
    context,
    catalogs,
    moves: mover.done,
    vacated,
    references,
    obstacles,
    steps,
    faults,
    isAfterTheFact,
    ownMoves: mover.done.length,
  };
}

/** Whether a project has its own catalog of the new namespace, and needs the entries there. */
function takesEntries({ context, references }: CatalogEdits, chosen?: string): boolean {
  const { snapshot, renaming } = context;
  const isNeeded = isInCode(context) || references.reached.some((name) => renaming.of(name));
  return (
    renaming.changesNamespace &&
    snapshot.heldNamespaces.has(renaming.to.namespace) &&
    (isNeeded || chosen === snapshot.name)
  );
}

/** Each file is written by one project: one that takes the entries, or else their owner. */
function sharedOut(all: CatalogEdits[], chosen?: string): CatalogEdits[] {
  const rankOf = (edits: CatalogEdits): number => {
    const { config, renaming } = edits.context;
    return takesEntries(edits, chosen) ? 0 : config.owners?.has(renaming.from.namespace) ? 2 : 1;
  };
  const written = new Set<string>();
  return all
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map((edits) => {
      const { files } = edits.context.snapshot;
      const pathOf = (part?: NamespaceEditor): string => files.realPath(part?.source.document.path ?? '');
      const isDone = ({ source }: Move): boolean => written.has(pathOf(source));
      // Another project has put those entries where they belong.
      const strays = new Set(rankOf(edits) ? edits.moves.filter(isDone).map(({ target }) => pathOf(target)) : []);
      const isOwn = ({ path }: FileStep): boolean => ![written, strays].some((set) => set.has(files.realPath(path)));
      const steps = edits.steps.map((some) => some.filter(isOwn)) as CatalogEdits['steps'];
      const ownMoves = edits.moves.filter((move) => !isDone(move)).length;
      for (const { path } of steps.flat()) written.add(files.realPath(path));
      return { ...edits, steps, ownMoves };
    });
}

/** `chosen` is the project that the command is for, if there is just one. */
export function editCatalogs(contexts: RenameContext[], chosen?: string): CatalogEdits[] {
  const hasOldName = contexts.some(isInCode);
  const hasNewName = ({ renaming, likely }: RenameContext): boolean => {
    const back = renaming.reversed();
    return likely.some((lookup) => back.wantedBy(lookup));
  };
  const isAfterTheFact = !hasOldName && contexts.some(hasNewName);
  const hasEntries = ({ config, files, renaming }: RenameContext): boolean => {
    const { current, old } = new Catalogs(config, files);
    return [current, old].some((editors) => movesOf(renaming, editors).length);
  };
  if (!hasOldName && !contexts.some(hasEntries)) throw unknownKey(contexts);
  const all = contexts.map((context) => editsOf(context, isAfterTheFact));
  return all.length > 1 ? sharedOut(all, chosen) : all;
}
