import fs from 'node:fs';
import { join } from 'node:path';
import fastGlob from 'fast-glob';

/** Each entry of each catalog, under the JSON of its file and its path. A file is an entry with no path. */
export type Entries = Map<string, unknown>;

function catalogsIn(project: string): [string, unknown][] {
  const files = fastGlob.sync('locales/**/*.json', { cwd: project, dot: true }).sort();
  return files.map((file) => [file, JSON.parse(fs.readFileSync(join(project, file), 'utf8'))]);
}

function leavesOf(value: unknown, path: string[]): [string, unknown][] {
  if (typeof value !== 'object' || value === null) return [[JSON.stringify(path), value]];
  return Object.entries(value).flatMap(([name, child]) => leavesOf(child, [...path, name]));
}

export function entriesIn(project: string): Entries {
  return new Map(
    catalogsIn(project).flatMap(([file, tree]) => [[JSON.stringify([file]), 'a file'], ...leavesOf(tree, [file])]),
  );
}

/** Gives most entries a text of their own, as translators would. */
export function translateCatalogs(project: string, isTranslated: () => boolean): void {
  let serial = 0;
  const translated = (_name: string, value: unknown): unknown =>
    typeof value === 'string' && isTranslated() ? `Translation ${(serial += 1)}` : value;
  for (const [file, tree] of catalogsIn(project))
    fs.writeFileSync(join(project, file), `${JSON.stringify(tree, translated, 2)}\n`);
}
