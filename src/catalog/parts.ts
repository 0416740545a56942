import { group } from '../../lexers/group';
import type { Config } from '../model/config';
import type { Place } from '../model/diagnostics';
import type { EntryRanges } from './document';
import { Entries, type Entry, pathOf } from './entries';
import type { Bundle, CatalogFile } from './read';
import { type PartFinder, partFinder } from './split';
import { cloneTree, isTree, overlay, type Tree, type CatalogValue } from './tree';

/** An entry, and the part that holds it. */
export interface LocatedEntry {
  part: CatalogPart;
  entry: Entry;
}

/** A copy of a file's tree, with the content of `loadPath` over it. */
export function loadedTree({ document, loaded }: CatalogFile): Tree {
  const tree = cloneTree(document.tree);
  if (loaded) overlay(tree, loaded);
  return tree;
}

/** The bundles of each of a file's parts. */
export function bundlesByPart({ bundles, owner }: CatalogFile, config: Config): Bundle[][] {
  const { storage } = owner ?? config;
  return [...group(bundles, ({ namespace }) => storage.topOf(namespace)).values()];
}

/** What one file holds of one namespace: all of the file, unless namespaces are merged. */
export class CatalogPart {
  /** The name that it stands under in the file, if namespaces are merged. */
  readonly top: string | undefined;
  /** What all its keys start with, if it is a section of its namespace. */
  readonly prefix: string;
  /** That of the project whose catalog it is. */
  readonly config: Config;
  private readonly byTree = new Map<Tree, Entries>();
  private tops?: Set<string | undefined>;

  constructor(
    readonly source: CatalogFile,
    readonly bundles: Bundle[],
    /** That of the whole file. */
    private readonly tree: Tree,
    config: Config,
  ) {
    this.config = source.owner ?? config;
    this.top = this.config.storage.topOf(bundles[0]?.namespace ?? '');
    this.prefix = source.prefix;
  }

  get entries(): Entries {
    return this.keptEntriesIn(this.tree);
  }

  /** The `_old` file as it was read. */
  get old(): Entries {
    return this.keptEntriesIn(this.source.old.tree);
  }

  /** A value that someone wrote. */
  written(id: string): CatalogValue | undefined {
    return this.entries.get(id);
  }

  /** Whether it belongs to another namespace of the file, or other entries depend on it. */
  isPinned(entry: Entry): boolean {
    return this.isForeign(entry) || (this.source.document.parsed.pins?.covers(this.fullPath(entry)) ?? false);
  }

  isForeign(entry: Entry): boolean {
    return this.config.mergeNamespaces && this.isOtherPart(pathOf(entry)[0] ?? '');
  }

  /** Whether a name at the top of its tree is that of another namespace of the file. */
  isOtherPart(name: string): boolean {
    this.tops ??= new Set(this.source.bundles.map(({ namespace }) => this.config.storage.topOf(namespace)));
    return this.top === undefined && this.tops.has(name);
  }

  /** Where an entry stands in the file as it was read. */
  placeOf(id: string): Place {
    const { document } = this.source;
    const entry = this.keptEntriesIn(document.tree).find(id);
    return entry ? document.placeOf(this.fullPath(entry)) : { file: document.path };
  }

  /** Nothing for an entry that only `loadPath` or a YAML merge brings in. */
  rangesOf(entry: Entry): EntryRanges | undefined {
    return this.source.document.rangesOf(this.fullPath(entry));
  }

  /** Its part of a whole file's tree. */
  entriesIn(tree: Tree): Entries {
    const own = this.top === undefined ? tree : tree.get(this.top);
    return new Entries(
      isTree(own) ? own : new Map(),
      this.config.keySeparator,
      this.prefix,
      this.config.ignoreJSONStructure,
    );
  }

  fullPath(entry: Entry): string[] {
    return this.top === undefined ? pathOf(entry) : [this.top, ...pathOf(entry)];
  }

  private keptEntriesIn(tree: Tree): Entries {
    let entries = this.byTree.get(tree);
    if (!entries) this.byTree.set(tree, (entries = this.entriesIn(tree)));
    return entries;
  }
}

/** The parts of some catalogs, by locale and namespace. */
export class CatalogParts<Part extends CatalogPart = CatalogPart> {
  readonly of: PartFinder<Part>;

  constructor(readonly parts: Part[]) {
    this.of = partFinder(parts);
  }
}

/** The files as they were read. They share their trees with the documents, so they are not for editing. */
export function partsIn(files: CatalogFile[], config: Config): CatalogParts {
  const parts = files.flatMap((file) => {
    const tree = file.loaded ? loadedTree(file) : file.document.tree;
    return bundlesByPart(file, config).map((bundles) => new CatalogPart(file, bundles, tree, config));
  });
  return new CatalogParts(parts);
}
