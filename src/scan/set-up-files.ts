import { readdirSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { FileSet } from '../files/globs';
import type { Config } from '../model/config';
import type { FileScan } from './lex-file';

const SET_UP_FILE = /^(?:next-i18next\.config|i18n(?:\.\w+)?|i18next)\.[cm]?[jt]sx?$/;
const SET_UP_FOLDER = /^i18n(?:ext)?$/;
const IN_SET_UP_FOLDER = /^(?:index|config|init|setup|i18n(?:ext)?)\.[cm]?[jt]sx?$/;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The files that, by their names, may set i18next up for the input: those in its folders and above, up to the root. */
export function setUpFilesAround({ input, root }: Config): string[] {
  const folders = new Set<string>();
  for (const { base, isFile } of new FileSet(input).selections) {
    let folder = isFile ? dirname(base) : base;
    for (; folder.startsWith(root + sep) && !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  }
  return [root, ...folders].flatMap((folder) =>
    namesIn(folder).flatMap((name) => {
      const path = join(folder, name);
      if (!SET_UP_FOLDER.test(name)) return SET_UP_FILE.test(name) ? path : [];
      return namesIn(path).flatMap((inner) => (IN_SET_UP_FOLDER.test(inner) ? join(path, inner) : []));
    }),
  );
}

/** The same among the files that the sources' imports have led to, or may have. */
export function importedSetUpFiles(scans: ReadonlyMap<string, FileScan>, root: string): string[] {
  const reads = new Set([...scans.values()].flatMap((scan) => scan.reads));
  return [...reads].filter(
    (file) => /(?<!\.d)\.[cm]?[jt]sx?$/.test(file) && /i18n/i.test(relative(root, file)) && !scans.has(file),
  );
}
