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

export function editCatalogs(context: RenameContext): CatalogEdits {
  const { config, renaming, likely, files } = context;
  const catalogs = new Catalogs(config, files);
  const [back, hasOldName] = [renaming.reversed(), isInCode(context)];
  const isAfterTheFact = !hasOldName && likely.some((lookup) => back.wantedBy(lookup));
  const mover = new Mover(config, renaming, placeholderTest(context, catalogs, isAfterTheFact));
  const moves = movesOf(renaming, catalogs.current);
  const backups = movesOf(renaming, catalogs.old, isAfterTheFact ? catalogs.current : catalogs.old);
  if (!hasOldName && !moves.length && !backups.length) throw unknownKey(context);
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
  return { catalogs, moves: mover.done, vacated, references, obstacles, steps, faults, isAfterTheFact };
}
