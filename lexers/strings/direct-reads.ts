import { matchesOf } from '../names';
import { escapeRegExp } from '../patterns';

const CATALOG_IMPORT = /\bimport\s+([\w$]+)\s+from\s*['"][^'"]*(?:locale|i18n|lang|translation)[^'"]*\.json5?['"]/gi;
const STEP = /(?:[?!]?\.)?(?:\[['"]([^'"\n]+)['"]\]|(?<=\.)([\w$]+))/g;

/** The keys that a script reads from a catalog's object itself, as in `resources[code].translation.language.name`. */
export function directReadsIn(source: string): { text: string; offset: number }[] {
  const imported = source.includes('.json') ? matchesOf(CATALOG_IMPORT, source) : [];
  if (!imported.length && !source.includes('.translation')) return [];
  const roots = [
    '\\.translation',
    ...imported.map(([, name = '']) => `(?<![\\w$./])${escapeRegExp(name)}(?:\\.translation)?`),
  ];
  const chains = matchesOf(
    new RegExp(`(?:${roots.join('|')})(?![\\w$])(?<steps>(?:${STEP.source}){1,10})`, 'g'),
    source,
  );
  return chains.flatMap(({ index: offset, groups }) => {
    const steps = matchesOf(STEP, groups?.steps ?? '').map(([, quoted, name]) => quoted ?? name);
    // The last steps may be a string's own, as in `.name.trim()`.
    return steps.map((_, last) => ({ text: steps.slice(0, last + 1).join('.'), offset }));
  });
}
