import { basename, dirname, extname, resolve, sep } from 'node:path';
import { HOLE } from '../../../lexers/patterns';
import { anyCatalogMatcher } from '../../catalog/layout';
import { type Diagnostic, error, placeId, quote, warning } from '../../model/diagnostics';
import type { Scan } from '../../model/usage';
import { shownPath } from '../../model/wording';
import { Mentioned } from '../../plan/mentioned';
import type { CatalogEdits } from './catalog-edits';
import { blocked } from './check';
import type { Move } from './entry-moves';
import { type Name, shownName } from './names';
import type { Project } from './project';

/* What may still lead to the old name, though no usage does. */

function idOf({ namespace, key }: Name): string {
  return `${namespace}${HOLE}${key}`;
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
    const [mention, name] = [mentions.get(doubt), quote(shownName(move.from, config))];
    // A key with no namespace in it is as good a key of the renamed one.
    if (mention && project.renaming.isOfNamespace && !String(mention.text).startsWith(move.from.namespace)) return [];
    if (reached.has(stemOf(move.from)))
      return mention
        ? [
            warning(
              'rename-mentioned',
              `This string stays as it is. If it reaches t as ${name}, change it too.`,
              mention,
            ),
          ]
        : [];
    if (mention)
      return [
        error(
          'rename-mentioned',
          `Only this string may name ${name}, and we can't tell that it does. Change it by hand, and rename again.`,
          mention,
        ),
      ];
    const message = `No code names ${name}, and keepRemoved keeps it, so its name may come from elsewhere.`;
    return isKept(move) ? [error('rename-mentioned', message, move.source.placeOf(move.slot.id))] : [];
  });
  return [
    ...new Map(diagnostics.toReversed().map((item) => [placeId({ file: '', ...item }), item])).values(),
  ].reverse();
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
