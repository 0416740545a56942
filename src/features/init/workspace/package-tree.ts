import { join, posix } from 'node:path';
import type { LocatedUsage, Scan } from '../../../model/usage';
import { shownPath } from '../../../model/wording';
import { foldersOf, isOutside, ProjectTree, topOf } from '../project-tree';

/** What a package's config has to do with the rest of its workspace. Paths are from the top. */
export interface PackageSetting {
  /** The files of other packages whose keys are for its catalogs. */
  joined?: string[];
  /** Single files of that kind, whose neighbours are for other catalogs. */
  named?: string[];
  /** Those that ask for no key, and may spell one. */
  beside?: string[];
  /** Its usages whose namespace another package owns, and those of other packages whose namespace it owns. */
  borrowed?: LocatedUsage[];
  lent?: LocatedUsage[];
}

function placeOf({ file, range }: LocatedUsage): string {
  return `${file}\0${range.start}`;
}

/** A part of a workspace's tree, as one of its packages sees it. */
export class PackageTree extends ProjectTree {
  private readonly own: Set<string>;
  private readonly named: Set<string>;

  constructor(
    private readonly whole: ProjectTree,
    private readonly folder: string,
    paths: string[],
    private readonly surroundings: PackageSetting = {},
  ) {
    super(whole.files, join(whole.root, folder));
    const { joined = [], named = [], beside = [], lent = [] } = surroundings;
    const fromRoot = (path: string): string => shownPath(join(whole.root, path), this.root);
    const all = [...new Set([...paths, ...joined, ...named, ...beside])];
    const around = new Set(all.flatMap(foldersOf));
    this.paths.push(...all.map(fromRoot).sort());
    for (const other of whole.packages)
      if (around.has(other) && !`${folder}/`.startsWith(`${other}/`)) this.packages.add(fromRoot(other));
    this.isOwner = lent.length > 0;
    this.named = new Set(named.map(fromRoot));
    this.own = new Set([
      ...[...paths, ...joined, ...named].map(fromRoot),
      ...lent.map(({ file }) => shownPath(file, this.root)),
    ]);
  }

  override isIgnored(path: string): boolean {
    return this.whole.isIgnored(posix.join(this.folder, path));
  }

  override isOwn(path: string): boolean {
    return this.own.has(path);
  }

  /** Of another package, that is the first folder in it, or the file itself. */
  override baseOf(path: string): string {
    if (this.named.has(path)) return path;
    const unit = this.unitOf(path);
    const isOthers = this.packages.has(unit) && (isOutside(path) || !this.folder);
    return isOthers ? posix.join(unit, topOf(path.slice(unit.length + 1))) : super.baseOf(path);
  }

  override widened(): undefined {
    return undefined;
  }

  override counted(scan: Scan): Scan {
    const { borrowed = [], lent = [] } = this.surroundings;
    const gone = new Set([...borrowed, ...lent].map(placeOf));
    return { ...scan, usages: [...scan.usages.filter((usage) => !gone.has(placeOf(usage))), ...lent] };
  }

  /** The workspace is listed already. */
  protected override list(): void {}
}
