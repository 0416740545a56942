import { basename, dirname, extname, resolve, sep } from 'node:path';
import { HOLE } from '../../../lexers/patterns';
import { anyCatalogMatcher } from '../../catalog/layout';
import { readsAsText } from '../../keys/address';
import { isForTests } from '../../model/app-options';
import { type Diagnostic, error, quote, warning } from '../../model/diagnostics';
import type { Mention } from '../../model/mention';
import type { Scan } from '../../model/usage';
import { shownPath } from '../../model/wording';
import { Mentioned } from '../../plan/mentioned';
import type { CatalogEdits } from './catalogs';
import type { Move } from './catalogs/moves';
import { type Name, shownName } from './names';
import { blocked, oneForEachPlace } from './obstacles';
import type { Project } from './project';

/* What may still lead to the old name, though no usage does. */

function idOf({ namespace, key }: Name): string {
  return `${namespace}${HOLE}${key}`;
}

function aboutMention({ config, renaming }: Project, mention: Mention, entry: Name, isReached: boolean): Diagnostic[] {
  const { text, file } = mention;
  const name = quote(shownName(entry, config));
  // A key with no namespace in it is as good a key of the renamed one.
  if (renaming.isOfNamespace && !String(text).startsWith(entry.namespace)) return [];
  // A word or a sentence may stand there for any reason.
  const isKeyLike = typeof text === 'string' && /^\S+$/.test(text) && !readsAsText(text) && /\w[.:|~]\w/.test(text);
  if (isReached && (!isKeyLike || isForTests(file, config.root)))
    return [
      warning('rename-mentioned', `This string stays as it is. If it reaches t as ${name}, change it too.`, mention),
    ];
  const doubt = isReached ? `This string may reach t as ${name}` : `Only this string may name ${name}`;
  return [
    error('rename-mentioned', `${doubt}, in a way that we can't follow. Change it by hand, and rename again.`, mention),
  ];
}

/** `scan` is of the edited sources, in which the strings that were rewritten mention nothing. */
export function mentionsLeft(
  project: Project,
  { moves, references, catalogs, isAfterTheFact }: CatalogEdits,
  scan: Scan,
): Diagnostic[] {
  const { config, lookups, likely } = project;
  const stemOf = (name: Name): string => idOf({ ...name, key: lookups.variants.withoutPlural(name.key) });
  const reached = new Set([...likely.flatMap(({ entries }) => entries), ...references.reached].map(stemOf));
  const inCatalogs = moves.filter(({ source }) => catalogs.current.parts.includes(source));
  const distinct = [...new Map(inCatalogs.toReversed().map((move) => [idOf(move.from), move])).values()];
  const doubts = distinct
    .filter(({ from }) => !reached.has(stemOf(from)) || lookups.store.runtimeKeys.length)
    .map((move) => ({ move, namespace: move.from.namespace, ids: [move.from.key] }));
  const search = scan.mentions(anyCatalogMatcher(config));
  const mentions = new Mentioned(config, lookups.store).find(doubts, (clues) => search(clues()));
  const isKept = ({ locale, from, source, slot }: Move): boolean =>
    !config.keepsAll &&
    !isAfterTheFact &&
    config.keepRemoved(locale, from.namespace, from.key, () => source.fullPath(slot));
  const diagnostics = doubts.flatMap((doubt): Diagnostic[] => {
    const { move } = doubt;
    const [mention, isReached] = [mentions.get(doubt), reached.has(stemOf(move.from))];
    if (mention) return aboutMention(project, mention, move.from, isReached);
    const message = `No code names ${quote(shownName(move.from, config))}, and keepRemoved keeps it, so its name may come from elsewhere.`;
    return !isReached && isKept(move) ? [error('rename-mentioned', message, move.source.placeOf(move.slot.id))] : [];
  });
  return oneForEachPlace(diagnostics);
}

/** The strings that are the path of a catalog which goes. */
export function importsLeft({ scan, sources, renaming }: Project, { catalogs, vacated }: CatalogEdits): Diagnostic[] {
  const gone = catalogs.gone(vacated).map(({ source }) => source.document.path);
  const name = renaming.from.key || renaming.from.namespace;
  const bare = (path: string): string => path.slice(0, path.length - extname(path).length);
  const means = (text: string, file: string, path: string): boolean =>
    [path, bare(path)].some(
      (item) => resolve(dirname(file), text) === item || text.endsWith(item.split(sep).slice(-2).join('/')),
    ) ||
    (basename(bare(path)) === name && text.endsWith(`/${basename(path)}`));
  return (gone.length ? scan.files : []).flatMap((file) => {
    const source = sources.textOf(file);
    return [...(source.includes(name) ? source.matchAll(/['"`]([^'"`\s]*\/[^'"`\s]*)(?=['"`])/g) : [])].flatMap(
      (match) => {
        const path = gone.find((item) => means(match[1] ?? '', file, item));
        const message = `This names ${shownPath(path ?? '')}, which moves. Rename with --force, and change it by hand.`;
        return path ? [blocked(message, sources.placeAt(file, match.index))] : [];
      },
    );
  });
}
