import { basename, resolve } from 'node:path';
import { manifestIn } from '../../lexers/javascript/modules/project-files';
import { nearest } from '../config/checks';
import type { Files } from '../files/files';
import { picomatch, resolverFiles } from '../files/glob';
import { error, Failure, quote } from '../model/diagnostics';
import type { ListedProject } from './listing';

export interface NamedProject extends ListedProject {
  name: string;
}

/** The projects that a word means: a name or a glob of names, a path, a package, or else the last part of a folder. */
export function projectsMeant<Item extends NamedProject>(
  word: string,
  projects: Item[],
  cwd: string,
  files: Files,
): Item[] {
  const isMatch = (name: unknown): boolean =>
    name === word || (typeof name === 'string' && /[*?{]/.test(word) && picomatch()(word)(name));
  const tests: ((project: Item) => boolean)[] = [
    ({ name }) => isMatch(name),
    ({ folder, file }) => [folder, file].includes(resolve(cwd, word)),
    ({ folder }) => isMatch(manifestIn(folder, resolverFiles(files))?.name),
    ({ folder }) => isMatch(basename(folder)),
  ];
  for (const test of tests) if (projects.some(test)) return projects.filter(test);
  return [];
}

export function noSuchProject(word: string, projects: NamedProject[]): string {
  const names = projects.map(({ name }) => name).filter(Boolean);
  const advice = names.length ? `Did you mean "${nearest(word, names)}"?` : 'The config has no "projects".';
  return `There is no project ${quote(word)}. ${advice}`;
}

export function chosenBy<Item extends NamedProject>(words: string[], all: Item[], cwd: string, files: Files): Item[] {
  return words.flatMap((word) => {
    const meant = projectsMeant(word, all, cwd, files);
    if (!meant.length) throw new Failure(error('usage', noSuchProject(word, all)));
    return meant;
  });
}
