import { basename, extname, relative, resolve } from 'node:path';
import { slashed } from '../../../lexers/paths';
import { CatalogDocument } from '../../catalog/document';
import { oldPathOf } from '../../catalog/layout';
import { isTree, type Tree } from '../../catalog/tree';
import type { Files } from '../../files/files';
import { fastGlob, glob } from '../../files/glob';
import { type Diagnostic, quote, warning } from '../../model/diagnostics';
import { type CliProject, sectionOf } from './project';

/** The globs of the catalogs that types are made from. */
function resourceGlobs(project: CliProject): string[] {
  const { config } = project;
  const all = slashed(relative(config.root, config.output(config.primaryLocale, 'NAMESPACE')));
  const { input = fastGlob().posix.escapePath(all).replaceAll('NAMESPACE', '*') } = sectionOf(project, 'types');
  return [input].flat().map((item) => filledIn(item, project).replace(/\{\{(?:namespace|ns)\}\}/g, '*'));
}

function filledIn(path: string, { config }: CliProject): string {
  return path.replace(/\{\{(?:language|lng)\}\}/g, config.primaryLocale);
}

/** By namespace. That is a file's name, or its path from `basePath`; or each name at the top of a merged file. */
export function readResources(files: Files, project: CliProject, diagnostics: Diagnostic[]): Tree {
  const { root } = project.config;
  const { basePath } = sectionOf(project, 'types');
  const globs = resourceGlobs(project);
  const found = files.list(root, `resources ${globs.join()}`, (searched) => glob(searched, globs, { cwd: root }));
  const paths = found.map((path) => resolve(root, path));
  const backups = new Set(project.config.createOldCatalogs ? paths.map(oldPathOf) : []);
  if (!paths.length) diagnostics.push(warning('no-catalog', `No catalog matches ${globs.map(quote).join(', ')}.`));
  const resources: Tree = new Map();
  // Of two files with one name, i18next-cli takes the one that comes first.
  for (const file of paths
    .filter((path) => !backups.has(path))
    .sort()
    .reverse()) {
    const { tree } = CatalogDocument.read(files, file);
    const namespaces = project.given?.extract.mergeNamespaces ? [...tree].filter(([, value]) => isTree(value)) : [];
    const path = basePath ? relative(resolve(root, filledIn(basePath, project)), file) : basename(file);
    const name = slashed(path.slice(0, path.length - extname(file).length));
    for (const [namespace, value] of namespaces.length ? namespaces : [[name, tree] as const])
      resources.set(namespace, value);
    if (namespaces.length && namespaces.length < tree.size)
      diagnostics.push(warning('no-namespace', 'The texts at the top of this merged file get no types.', { file }));
  }
  return resources;
}
