import { HOLE } from '../../../lexers/patterns';
import { readsAsText } from '../../keys/address';
import { type Diagnostic, error, quote, warning } from '../../model/diagnostics';
import type { Mention } from '../../model/mention';
import { roleOf } from '../../model/roles';
import { Mentioned } from '../../plan/mentioned';
import type { Snapshot } from '../../project/snapshot';
import type { WorkspaceSnapshot } from '../../project/workspace-snapshot';
import type { CatalogEdits } from './catalogs';
import type { Move } from './catalogs/moves';
import type { RenameContext } from './context';
import { type KeyName, shownName } from './names';
import { oneForEachPlace } from './obstacles';

/* What may still lead to the old name, though no usage does. */

function idOf({ namespace, key }: KeyName): string {
  return `${namespace}${HOLE}${key}`;
}

/** `isLookedUp` is whether the code asks for the entry, under either name. */
function aboutMention(
  { config, renaming, lookups }: RenameContext,
  mention: Mention,
  entry: KeyName,
  isLookedUp: boolean,
): Diagnostic[] {
  const { text, file } = mention;
  const name = quote(shownName(entry, config));
  // A key with no namespace in it is as good a key of the renamed one.
  if (renaming.isOfNamespace && !String(text).startsWith(`${entry.namespace}${config.namespaceSeparator}`)) return [];
  // A word or a sentence may stand there for any reason.
  const isKeyLike = typeof text === 'string' && /^\S+$/.test(text) && !readsAsText(text) && /\w[.:|~]\w/.test(text);
  const mayArrive = lookups.store.runtimeKeys.length > 0;
  if (!isLookedUp || (isKeyLike && mayArrive && roleOf(file, config.root) !== 'test')) {
    const cause = isLookedUp ? `This string may reach t as ${name}` : `Only this string may name ${name}`;
    const message = `${cause}, in a way that we can't follow. Change it by hand, and rename again.`;
    return [error('rename-mentioned', message, mention)];
  }
  const message = `This string stays as it is. If it stands for the key ${name}, change it too.`;
  return isKeyLike || mayArrive ? [warning('rename-mentioned', message, mention)] : [];
}

/** The stems of the moving entries that a project's code or texts lead to. */
function reachedBy({ context: { likely, lookups, renaming }, references }: CatalogEdits): string[] {
  return [...likely.flatMap(({ entries }) => entries), ...references.reached].flatMap((name) =>
    renaming.of(name) ? lookups.variants.withoutPlural(name.key) : [],
  );
}

/** `after` has the edited sources, in which the strings that were rewritten mention nothing. */
export function mentionsLeft(all: CatalogEdits[], after: WorkspaceSnapshot): Diagnostic[] {
  const reached = new Set(all.flatMap(reachedBy));
  return oneForEachPlace(all.flatMap((edits) => mentionsIn(edits, reached, after.named(edits.context.snapshot.name))));
}

function mentionsIn(
  { context, moves, catalogs, isAfterTheFact }: CatalogEdits,
  reached: ReadonlySet<string>,
  { search }: Snapshot,
): Diagnostic[] {
  const { config, lookups } = context;
  const inCatalogs = moves.filter(({ source }) => catalogs.current.parts.includes(source));
  const distinct = [...new Map(inCatalogs.toReversed().map((move) => [idOf(move.from), move])).values()];
  const candidates = distinct.map((move) => ({ move, namespace: move.from.namespace, ids: [move.from.key] }));
  const mentions = new Mentioned(config, lookups.store).find(candidates, search);
  const isKept = ({ locale, from, source, entry }: Move): boolean =>
    !config.keepsAll &&
    !isAfterTheFact &&
    config.keepRemoved(locale, from.namespace, from.key, () => source.fullPath(entry));
  return candidates.flatMap((candidate): Diagnostic[] => {
    const { move } = candidate;
    const [mention, isReached] = [mentions.get(candidate), reached.has(lookups.variants.withoutPlural(move.from.key))];
    if (mention) return aboutMention(context, mention, move.from, isReached || isAfterTheFact);
    const message = `No code names ${quote(shownName(move.from, config))}, and keepRemoved keeps it, so its name may come from elsewhere.`;
    return !isReached && isKept(move) ? [error('rename-mentioned', message, move.source.placeOf(move.entry.id))] : [];
  });
}
