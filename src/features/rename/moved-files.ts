import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import { escapeRegExp } from '../../../lexers/patterns';
import { type Diagnostic, quote, warning } from '../../model/diagnostics';
import { shownPath } from '../../model/wording';
import type { CatalogEdits } from './catalogs';
import type { CodeEdits } from './code';
import { blocked, oneForEachPlace } from './obstacles';

/* What may still lead to a namespace or a section whose files have moved. */

const PATH = /['"`]([^'"`\s]*\/[^'"`\s]*)(?=['"`])/g;
const INDEXES = ['index.ts', 'index.js', 'index.mjs', 'index.cjs'];

function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

/** Whether a string in `file` is a path to a catalog that is called `name`. */
function leadsTo(text: string, file: string, catalog: string, name: string): boolean {
  const isIt = (path: string): boolean =>
    resolve(dirname(file), text) === path || text.endsWith(path.split(sep).slice(-2).join('/'));
  const bare = withoutExtension(catalog);
  return isIt(catalog) || isIt(bare) || (basename(bare) === name && text.endsWith(`/${basename(catalog)}`));
}

export function leadsToMovedFiles({ context, catalogs, vacated }: CatalogEdits, code: CodeEdits): Diagnostic[] {
  const {
    config,
    renaming,
    snapshot: { scan },
  } = context;
  const gone = catalogs.gone(vacated).map(({ source }) => source.document.path);
  if (!gone.length) return [];
  const sources = context.sources.after(code.writes);
  const name = renaming.from.key || renaming.from.namespace;
  const matchesIn = (file: string, pattern: RegExp): RegExpExecArray[] =>
    sources.textOf(file).includes(name) ? [...sources.textOf(file).matchAll(pattern)] : [];
  // The module that joins the catalogs is often no source.
  const folders = new Set(gone.flatMap((path) => [dirname(path), dirname(dirname(path))]));
  const indexes = [...folders]
    .flatMap((folder) => INDEXES.map((index) => join(folder, index)))
    .filter((file) => context.snapshot.files.exists(file));
  const files = [...new Set([...scan.files, ...scan.setUps.map(({ file }) => file), ...indexes])];
  const mend = 'Rename with --force, and change it by hand.';
  const imports = files.flatMap((file) =>
    matchesIn(file, PATH).flatMap(({ 1: text = '', index }) => {
      const path = gone.find((catalog) => leadsTo(text, file, catalog, name));
      const message = `This names ${shownPath(path ?? '', config.root)}, which moves. ${mend}`;
      return path ? [blocked(message, sources.placeAt(file, index))] : [];
    }),
  );
  if (!renaming.isOfNamespace) return imports;
  const property = new RegExp(`(?<=[{,]\\s*)(['"]?)${escapeRegExp(name)}\\1(?=\\s*[:,}])`, 'g');
  const bundled = scan.setUps
    .filter(({ options }) => options.resources)
    .flatMap(({ file }) => matchesIn(file, property).map(({ index }) => sources.placeAt(file, index)))
    .map((place) => blocked(`This may be the name of ${quote(name)} in "resources". ${mend}`, place));
  const message = `This string stays as it is. If it stands for the namespace ${quote(name)}, change it too.`;
  const strings = files.flatMap((file) =>
    matchesIn(file, new RegExp(`(['"\`])${escapeRegExp(name)}\\1`, 'g')).map(({ index }) =>
      warning('rename-mentioned', message, sources.placeAt(file, index)),
    ),
  );
  return oneForEachPlace([...imports, ...bundled, ...strings]);
}
