import { dirname, join, relative, sep } from 'node:path';
import { FileSet } from '../files/file-set';
import type { Files } from '../files/files';
import type { Config } from '../model/config';
import { filesAskedFor, type FileScan } from './file-scan';

const SET_UP_FILE = /^(?:next-i18next\.config|i18n(?:\.\w+)?|i18next)\.[cm]?[jt]sx?$/;
const SET_UP_FOLDER = /^i18n(?:ext)?$/;
const IN_SET_UP_FOLDER = /^(?:index|config|init|setup|i18n(?:ext)?)\.[cm]?[jt]sx?$/;

function namesIn(files: Files, folder: string): string[] {
  try {
    return files
      .entriesOf(folder)
      .map(({ name }) => name)
      .sort();
  } catch {
    return [];
  }
}

function setUpNamesIn(files: Files, folder: string): string[] {
  return namesIn(files, folder).flatMap((name) => {
    if (!SET_UP_FOLDER.test(name)) return SET_UP_FILE.test(name) ? name : [];
    return namesIn(files, join(folder, name)).flatMap((inner) =>
      IN_SET_UP_FOLDER.test(inner) ? join(name, inner) : [],
    );
  });
}

/** The files that, by their names, may set i18next up for the input: those in its folders and above, up to the root. */
export function setUpFilesAround(files: Files, { input, root }: Config): string[] {
  const folders = new Set<string>();
  for (const { base, isFile } of new FileSet(files, input).selections) {
    let folder = isFile ? dirname(base) : base;
    for (; folder.startsWith(root + sep) && !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  }
  return [root, ...folders].flatMap((folder) =>
    files.list(folder, 'set-ups', (searched) => setUpNamesIn(searched, folder)).map((name) => join(folder, name)),
  );
}

/** The same among the files that the sources' imports have led to, or may have. */
export function importedSetUpFiles(scans: ReadonlyMap<string, FileScan>, root: string): string[] {
  const reads = new Set([...scans.values()].flatMap(filesAskedFor));
  return [...reads].filter(
    (file) => /(?<!\.d)\.[cm]?[jt]sx?$/.test(file) && /i18n/i.test(relative(root, file)) && !scans.has(file),
  );
}
