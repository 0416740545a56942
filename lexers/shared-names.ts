import { group } from './group';
import { wordFinder } from './names';
import { escapeRegExp } from './patterns';

/** A component that takes keys is shared with each prop that takes one, since a file that sets none needs no reading. */
export function sharedWithProp(name: string, prop: string): string {
  return `${name} ${prop}`;
}

export function nameIn(entry: string): string {
  return entry.replace(/ \S+$/, '');
}

function useTest(name: string, entry: string): (source: string) => boolean {
  if (entry === name) return () => true;
  const spread = String.raw`<${escapeRegExp(name)}\s[^<]{0,2000}?\{\s*\.\.\.`;
  const use = new RegExp(`${wordFinder([entry.slice(name.length + 1)]).source}|${spread}`);
  return (source) => use.test(source);
}

/** Makes a search for those of some shared entries that a source may use. No entry bears on the answer for another. */
export function sharedNameFinder(entries: string[]): (source: string) => string[] {
  const names = [...group(entries, nameIn)].map(([name, own]) => ({
    name,
    word: wordFinder([name]),
    uses: own.map((entry) => ({ entry, isIn: useTest(name, entry) })),
  }));
  const any = wordFinder(names.map(({ name }) => name));
  return (source) =>
    (any.test(source) ? names : [])
      .filter(({ name, word }) => source.includes(name) && word.test(source))
      .flatMap(({ uses }) => uses.flatMap(({ entry, isIn }) => (isIn(source) ? entry : [])));
}
