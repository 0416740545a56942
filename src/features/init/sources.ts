import { join } from 'node:path';
import { DEFAULT_LEXERS } from '../../../lexers/builtin';
import { group } from '../../../lexers/group';
import { isMinified } from '../../../lexers/strings/syntax';
import type { Key } from '../../model/key';
import { roleOf } from '../../model/roles';
import type { Scan } from '../../model/usage';
import type { CatalogSet } from './catalog-set';
import { extensionOf, foldersOf, isForeignView, isOutside, type ProjectTree, topOf } from './project-tree';

/** Views of Node's servers. The same kinds of file serve for documentation and scaffolds, so they must ask for keys. */
const VIEW = /^(?:ejs|eta|jst|pug|jade|njk|nunjucks|mustache|dust|marko|riot|coffee|mdx|tpl|tmpl)$/;
const TOOLING = /\.d\.\w+$|^[^/]*\.config\.\w+$|^(?:gulp|grunt|broc|jake|danger)file\.\w+$/i;
/** These count only if some file in them asks for keys. */
const SIDE_FOLDER = /^(?:docs?|scripts|static|public)$/;
const ASSET = /(?:^|\/)(?:public|static|assets|www|wwwroot|js\/libs?|externals?)\//i;
const LICENCE_BANNER = /\/\*!|@license|@preserve|@licstart/;
const LIBRARY_SIZE = 10_000;
const SCRIPT = /\.[cm]?js$/i;

/** A script in a place where other people's lie too. */
function isAsset(path: string): boolean {
  return SCRIPT.test(path) && ASSET.test(path);
}

/** Plainly a library or a bundle. A small script is judged by the keys that it asks for. */
export function isBulk(path: string, project: ProjectTree): boolean {
  if (!SCRIPT.test(path)) return false;
  const text = project.textOf(path);
  if (/[.-]min\.\w+$/.test(path)) return true;
  if (text.length < LIBRARY_SIZE) return false;
  const isLibrary = roleOf(path) !== 'app' || (isAsset(path) && LICENCE_BANNER.test(text.slice(0, 1000)));
  return isMinified(path, text) || (isLibrary && !/\bi18n(?:ext)?\.t\(|useTranslation\(/.test(text));
}

/** Whether a file is a source by its extension alone, which a view is not. */
export function hasOwnLexer(path: string): boolean {
  const extension = extensionOf(path).toLowerCase();
  return Object.hasOwn(DEFAULT_LEXERS, extension) && !VIEW.test(extension);
}

/** The files that may ask for keys. */
export function findCandidates(project: ProjectTree): string[] {
  return project.paths.filter((path) => {
    const isSource = hasOwnLexer(path) || VIEW.test(extensionOf(path)) || isForeignView(path);
    return isSource && !TOOLING.test(path) && roleOf(path) !== 'test' && !isBulk(path, project);
  });
}

/** What one file, or several, ask for. */
interface KeyCounts {
  keys: number;
  /** How many of them the chosen catalogs have, and how many the best of the others. */
  ours: number;
  theirs: number;
}

/** Counts keys by the files that ask for them. */
function askedBy(catalogs: CatalogSet[], scan: Scan, root: string): (paths: string[]) => KeyCounts {
  const countsOf = (keys: Iterable<Key>): Map<string, unknown[]> =>
    group(
      [...keys].flatMap(({ usages }) => [...new Set(usages.map(({ file }) => file))]),
      (file) => file,
    );
  const named = group(
    scan.usages.filter(({ key }) => !Array.isArray(key)),
    ({ file }) => file,
  );
  const all = catalogs[0] ? countsOf(catalogs[0].fit.keys) : named;
  const matched = catalogs.map(({ fit }) => countsOf(fit.matched));
  return (paths) => {
    const total = (counts: Map<string, unknown[]>): number =>
      paths.reduce((sum, path) => sum + (counts.get(join(root, path))?.length ?? 0), 0);
    const [ours = 0, ...others] = matched.map(total);
    return { keys: total(all), ours, theirs: Math.max(0, ...others) };
  };
}

/**
 * A unit is a package or a top folder. A folder deeper down is one too if it has catalogs of its own that its keys are
 * in, as the main process of an Electron app may.
 */
function unitFinder(
  project: ProjectTree,
  [first, ...others]: CatalogSet[],
  candidates: string[],
  asked: (paths: string[]) => KeyCounts,
): (path: string) => string {
  const shared = first ? foldersOf(first.layout.template) : [];
  const folders = others.flatMap(({ layout }) => {
    const unit = project.unitOf(layout.template);
    const inner = foldersOf(layout.template).filter(
      (folder) => folder.startsWith(`${unit}/`) && !shared.includes(folder),
    );
    return (
      inner.find((folder) => {
        const { keys, ours, theirs } = asked(candidates.filter((path) => path.startsWith(`${folder}/`)));
        return theirs > ours && theirs > keys / 2;
      }) ?? []
    );
  });
  return (path) => folders.find((folder) => path.startsWith(`${folder}/`)) ?? project.unitOf(path);
}

/** The candidates that belong to the app of the first catalogs, the units that are left to others, and which other files must stay out. */
export function chooseSources(
  project: ProjectTree,
  candidates: string[],
  scan: Scan,
  catalogs: CatalogSet[],
): { sources: string[]; foreignUnits: string[]; isForeign: (path: string) => boolean } {
  const asked = askedBy(catalogs, scan, project.root);
  const unitOf = unitFinder(project, catalogs, candidates, asked);
  const [home, ...otherHomes] = catalogs.map(({ layout }) => unitOf(layout.template));
  const isMatched = Boolean(catalogs[0]?.fit.matched.size);
  const eventful = new Set([...scan.usages, ...scan.diagnostics].map(({ file }) => file));
  // In a library, `t` is any variable.
  const isLibrary = (path: string): boolean =>
    (isAsset(path) || roleOf(path) !== 'app' || isMinified(path, project.textOf(path))) &&
    eventful.has(join(project.root, path)) &&
    !asked([path]).ours &&
    !/i18n/i.test(project.textOf(path));
  const own = candidates.filter((path) => !isLibrary(path));
  const foreignUnits = [...group(own, unitOf)].flatMap(([unit, paths]) => {
    const { keys, ours, theirs } = asked(paths);
    const hasOwnCatalogs = otherHomes.includes(unit) && theirs >= ours && (theirs > 0 || project.packages.has(unit));
    const speaksOtherwise = isMatched && project.packages.has(unit) && keys >= 10 && ours < keys / 10;
    return unit !== home && (hasOwnCatalogs || speaksOtherwise) ? [unit] : [];
  });
  const near = own.filter((path) => {
    if (!foreignUnits.includes(unitOf(path))) return true;
    const { keys, ours, theirs } = asked([path]);
    return ours > theirs && ours > keys / 2;
  });
  const isSure = (path: string): boolean => hasOwnLexer(path) && !SIDE_FOLDER.test(topOf(path)) && project.isOwn(path);
  const kinds = group(
    near.filter((path) => !isSure(path)),
    (path) => `${isOutside(path) ? project.unitOf(path) : topOf(path)} ${hasOwnLexer(path) || extensionOf(path)}`,
  );
  const asking = [...kinds.values()].filter((paths) => {
    const { keys, ours, theirs } = asked(paths);
    const needsProof =
      isForeignView(paths[0] ?? '') || /^(?:docs?|scripts)\//.test(paths[0] ?? '') || !project.isOwn(paths[0] ?? '');
    return keys > 0 && ours >= theirs && (!needsProof || ours > keys / 2);
  });
  const chosen = [...near.filter(isSure), ...asking.flat()];
  const sources = new Set(chosen.length ? chosen : near.filter(hasOwnLexer));
  const rejected = new Set(
    candidates.filter((path) => !sources.has(path) && hasOwnLexer(path) && eventful.has(join(project.root, path))),
  );
  return {
    sources: [...sources].sort(),
    foreignUnits,
    isForeign: (path) => rejected.has(path) || foreignUnits.includes(unitOf(path)),
  };
}
