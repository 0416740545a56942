import { dirname, isAbsolute, relative, resolve } from 'node:path';
import type { CatalogDocument } from '../../../catalog/document';
import { locationOf, readLink } from '../../../files/links';
import { realPathOf } from '../../../files/real-path';
import { type FileStep, isSameBytes } from '../../../files/write';
import type { CatalogEditors, FileEditor, NamespaceEditor } from '../../../plan/editors';
import type { Renaming } from '../renaming';
import type { Catalogs } from './files';

/** One of the paths that lead to a catalog which goes, and the catalog that takes its place there. */
interface FileMove {
  from: string;
  to: CatalogDocument | undefined;
}

function fileMovesOf(renaming: Renaming, { source }: FileEditor, editors: CatalogEditors): FileMove[] {
  const moves = source.bundles.flatMap(({ locale, namespace }, index) => {
    const [from, name] = [source.paths[index], renaming.of({ namespace, key: `${source.prefix}x` })];
    return from ? { from, to: name && editors.of(locale, name.namespace, name.key)?.file.source.document } : [];
  });
  // Through a linked folder, two paths are one.
  return moves.filter(
    ({ from }, index) => moves.findIndex((move) => locationOf(move.from) === locationOf(from)) === index,
  );
}

/** Where a link leads, past those that go with it. */
function destinationOf(link: string, moves: FileMove[]): string {
  const next = resolve(dirname(locationOf(link)), readLink(link) ?? '');
  return moves.some(({ from }) => locationOf(from) === locationOf(next)) ? realPathOf(link) : next;
}

function copy({ from, to }: FileMove, after: Buffer): FileStep | undefined {
  return to && { path: to.path, before: undefined, after, movedFrom: from };
}

/**
 * Makes the new files of a catalog that moves whole. A link follows its file if that moves too. If only links lead to
 * the file, it is not ours: they lead there again, or where its text has to change, to a copy.
 */
function arrivals({ bytes }: CatalogDocument, moves: FileMove[], after: Buffer): FileStep[] {
  const holder = moves.find(({ from }) => !readLink(from)) ?? (isSameBytes(after, bytes) ? undefined : moves[0]);
  const file = holder && copy(holder, after);
  const links = moves.flatMap(({ from, to }) => {
    const target = file ? realPathOf(file.path) : destinationOf(from, moves);
    if (!to || from === holder?.from || locationOf(to.path) === target) return [];
    const link = isAbsolute(readLink(from) ?? '') ? target : relative(dirname(locationOf(to.path)), target);
    return { path: to.path, before: undefined, after, link };
  });
  return file ? [file, ...links] : links;
}

/** Removes the links to a catalog, and then its file, unless only links lead to that. */
function removals({ bytes }: CatalogDocument, moves: FileMove[]): FileStep[] {
  const steps = moves.map(({ from }): FileStep => ({ path: from, before: bytes, after: undefined }));
  return [
    ...steps.filter(({ path }) => readLink(path)).map((step) => ({ ...step, link: null })),
    ...steps.filter(({ path }) => !readLink(path)),
  ];
}

/** Adds to the writes of a rename what it does to files as such: they go, and their links and modes pass on. */
export function moveFiles(
  renaming: Renaming,
  catalogs: Catalogs,
  vacated: ReadonlySet<NamespaceEditor>,
  [first, last]: [FileStep[], FileStep[]],
): [FileStep[], FileStep[]] {
  const early = new Map(first.map((step) => [step.path, step]));
  const late = [...last];
  for (const file of catalogs.gone(vacated)) {
    const { document } = file.source;
    const isBackup = catalogs.old.files.includes(file);
    const moves = fileMovesOf(renaming, file, isBackup ? catalogs.old : catalogs.current);
    // A catalog with no entries has nothing to take it along, and the app may still load it.
    const empty = renaming.isOfNamespace && !isBackup && !document.tree.size ? document.bytes : undefined;
    const fresh = moves.flatMap((move) => {
      const after = move.to && !move.to.bytes && (early.get(move.to.path)?.after ?? empty);
      return after ? { move, after } : [];
    });
    const isWhole = moves.every(({ to }) => to && !to.bytes);
    const steps = isWhole
      ? fresh.slice(0, 1).flatMap(({ after }) => arrivals(document, moves, after))
      : fresh.flatMap(({ move, after }) => copy(move, after) ?? []);
    for (const step of steps) early.set(step.path, step);
    late.push(...removals(document, moves));
  }
  return [[...early.values()], late];
}
