import type { CatalogDocument } from '../../../catalog/document';
import { type Entry, valueAt } from '../../../catalog/entries';
import type { CatalogFile } from '../../../catalog/read';
import {
  cloneTree,
  isSame,
  isTree,
  overlay,
  sortTree,
  type Tree,
  type CatalogValue,
  valueIn,
} from '../../../catalog/tree';
import type { FileStep } from '../../../files/write';
import type { Config } from '../../../model/config';
import { collecting, type Diagnostic, error } from '../../../model/diagnostics';
import { CatalogEditors, type FileEditor, type NamespaceEditor } from '../../../plan/editors';
import type { Catalogued } from '../../../project/key-index/lookups';
import type { Move } from './moves';
import { CatalogTexts, type PathMove, type Rewording } from './texts';

export function mapStrings(value: CatalogValue, map: (text: string) => string): CatalogValue {
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, map));
  if (isTree(value)) return new Map([...value].map(([name, item]) => [name, mapStrings(item, map)]));
  return typeof value === 'string' ? map(value) : value;
}

/** Where a name is a text in one tree and a parent in the other, the parent's entries go flat, as i18next finds them too. */
function flattenClashes(a: Tree, b: Tree, separator: string): void {
  for (const [name, first] of [...a]) {
    const second = b.get(name);
    if (isTree(first) && isTree(second)) flattenClashes(first, second, separator);
    else if (second !== undefined && (isTree(first) || isTree(second))) {
      const [tree, parent] = (isTree(first) ? [a, first] : [b, second]) as [Tree, Tree];
      tree.delete(name);
      for (const [inner, value] of parent) tree.set(name + separator + inner, value);
    }
  }
}

function documentOf({ file }: NamespaceEditor): CatalogDocument {
  return file.source.document;
}

/** Every catalog and `_old` file while a rename changes them, and the writes that this comes to. */
export class Catalogs {
  readonly current: CatalogEditors;
  readonly old: CatalogEditors;
  private readonly rewordings: Rewording[] = [];

  constructor(
    private readonly config: Config,
    files: CatalogFile[],
  ) {
    this.current = new CatalogEditors(files, config);
    this.old = new CatalogEditors(
      files.map((file) => ({ ...file, document: file.old, old: file.document, paths: [file.old.path] })),
      config,
    );
  }

  /** The catalogs by key, as they are now. */
  parts(): Catalogued[] {
    return this.current.parts.map((part) => ({ bundles: part.bundles, entries: part.entriesIn(part.file.tree) }));
  }

  reword(map: (text: string, part: NamespaceEditor, entry: Entry) => string): void {
    for (const part of [...this.current.parts, ...this.old.parts]) {
      for (const entry of part.entries.leaves.filter((leaf) => !part.isForeign(leaf))) {
        const before = valueAt(entry) ?? null;
        const after = mapStrings(before, (text) => map(text, part, entry));
        if (isSame(before, after)) continue;
        entry.parent.set(entry.name, after);
        if (typeof before === 'string' && typeof after === 'string')
          this.rewordings.push({ document: documentOf(part), path: part.fullPath(entry), before, after });
      }
    }
  }

  /** Brings each file's tree in step with its parts. `vacated` are those that are to go if they are empty. */
  settle(moves: Move[], vacated: ReadonlySet<NamespaceEditor>): void {
    for (const { source, target } of moves) {
      if (target?.top === undefined || target.file.tree.has(target.top)) continue;
      const { tree } = target.file;
      const members = [...tree];
      const after = members.findIndex(
        ([name]) => source.file === target.file && vacated.has(source) && name === source.top,
      );
      members.splice(after < 0 ? members.length : after + 1, 0, [target.top, target.entries.tree]);
      tree.clear();
      for (const [name, value] of members) tree.set(name, value);
    }
    for (const { top, entries, file } of vacated) if (top !== undefined && !entries.tree.size) file.tree.delete(top);
    for (const file of [...this.current.files, ...this.old.files])
      if (!isSame(file.tree, file.source.document.tree)) this.sort(file);
  }

  /** The files that a rename leaves with nothing to hold. */
  gone(vacated: ReadonlySet<NamespaceEditor>): FileEditor[] {
    return [...new Set([...vacated].map(({ file }) => file))].filter(
      ({ tree, source }) => !tree.size && source.document.bytes,
    );
  }

  /**
   * In two steps. The first gives each catalog both names, so that the code may be written in between, and every text
   * is on disk and found at every moment. The files that go are left to `moveFiles`.
   */
  writes(moves: Move[], vacated: ReadonlySet<NamespaceEditor>, diagnostics: Diagnostic[]): [FileStep[], FileStep[]] {
    const files = [...this.current.files, ...this.old.files];
    const gone = new Set(this.gone(vacated).map(({ source }) => source.document));
    const trees = new Map(files.map(({ source, tree }) => [source.document, tree]));
    const models = new Map(moves.map(({ source, target }) => [documentOf(target ?? source), documentOf(source)]));
    const targetFiles = new Map(
      [...models].flatMap(([targetFile, from]) =>
        gone.has(from) && !targetFile.tree.size ? [[from, targetFile]] : [],
      ),
    );
    const texts = new CatalogTexts(this.config, trees, targetFiles, this.pathMoves(moves), this.rewordings);
    const pinned = moves.find(({ source, entry }) => source.isPinned(entry) && !texts.isInPlace(documentOf(source)));
    if (pinned && !targetFiles.has(documentOf(pinned.source))) {
      const message =
        'Other entries depend on this one through an anchor or an alias, so it has to be renamed by hand.';
      diagnostics.push(error('uneditable', message, pinned.source.placeOf(pinned.entry.id)));
    }
    const steps: [FileStep[], FileStep[]] = [[], []];
    const sourceFiles = new Set(moves.map(({ source }) => documentOf(source)));
    for (const [document, tree] of trees) {
      if (isSame(document.tree, tree) || gone.has(document)) continue;
      const step = { path: document.path, before: document.bytes };
      const after = collecting(diagnostics, () => texts.bytesOf(document, models.get(document)));
      const interim =
        sourceFiles.has(document) && after && models.has(document) ? this.withBoth(document, tree) : undefined;
      if (interim) steps[0].push({ ...step, after: interim });
      steps[models.has(document) && !sourceFiles.has(document) ? 0 : 1].push({ ...step, after });
    }
    return steps;
  }

  private withBoth(document: CatalogDocument, tree: Tree): Buffer | undefined {
    const both = cloneTree(tree);
    const old = cloneTree(document.tree);
    flattenClashes(both, old, this.config.keySeparator || '.');
    overlay(both, old);
    return collecting([], () => document.bytesWith(both, this.config));
  }

  /** Of each entry, and of the objects around it that move with it. */
  private pathMoves(moves: Move[]): PathMove[] {
    const targets = new Set(moves.map(({ target }) => target));
    const after = new Map([...targets].map((target) => [target, target?.entriesIn(target.file.tree)]));
    const seen = new Set<Entry>();
    return moves.flatMap(({ source, target, entry, to }) => {
      const pathMoves: PathMove[] = [];
      let arrived = after.get(target)?.find(to.key);
      // An object that stays has its comments still.
      for (let left: Entry | undefined = entry; target && left && arrived && !seen.has(left);) {
        seen.add(left);
        pathMoves.push({
          from: { document: documentOf(source), path: source.fullPath(left) },
          to: { document: documentOf(target), path: target.fullPath(arrived) },
        });
        const isAlike: boolean = left.name === arrived.name && !left.outer?.parent.has(left.outer.name);
        [left, arrived] = isAlike ? [left.outer, arrived.outer] : [undefined, undefined];
      }
      return pathMoves;
    });
  }

  /** Extraction would, and `--fail-on-update` has to say what it said before. */
  private sort({ tree, source: { document } }: FileEditor): void {
    const { sort, order } = this.config;
    const comparers = sort ? [sort, ...(order.compare ? [order.compare] : [])] : [];
    const keepsOrder = (path: string[]): boolean => {
      const level = valueIn(document.tree, path);
      const names = isTree(level) ? [...level.keys()] : [];
      const sorted = comparers.reduce((list, compare) => list.toSorted(compare), names);
      return Boolean(document.parsed.pins?.standsIn(path)) || sorted.some((name, index) => name !== names[index]);
    };
    for (const compare of comparers) sortTree(tree, compare, keepsOrder);
  }
}
