import { isTree, type Tree } from '../../catalog/tree';
import { error, Failure, quote } from '../../model/diagnostics';

/*
 * The central translation file of gulp-i18n-extract:
 *   { <section>: { src, content: { <key>: { content, lastModified, needsUpdate, translations: { <locale>: { content } } } } },
 *     obsoleteTranslations: [{ key: <source text>, translations: { <locale>: [<text>] } }] }
 * It is edited as a tree, so that fields which we don't know stay.
 */

export const OBSOLETE = 'obsoleteTranslations';

export interface CentralEntry {
  section: string;
  key: string;
  entry: Tree;
}

export function childTree(parent: Tree, name: string): Tree {
  const child = parent.get(name);
  return isTree(child) ? child : new Map();
}

export function textField(tree: Tree, name = 'content'): string {
  const value = tree.get(name);
  return typeof value === 'string' ? value : '';
}

export function entriesOf(central: Tree, file: string): CentralEntry[] {
  const refuse = (name: string): Failure =>
    new Failure(
      error('syntax', `${quote(name)} doesn't have the shape of a central translation file's entry.`, { file }),
    );
  return [...central].flatMap(([section, value]) => {
    if (section === OBSOLETE && Array.isArray(value)) return [];
    if (!isTree(value) || !isTree(value.get('content'))) throw refuse(section);
    return [...childTree(value, 'content')].map(([key, entry]) => {
      if (!isTree(entry)) throw refuse(key);
      return { section, key, entry };
    });
  });
}

/** The translations of an entry that have a text, by locale. */
export function translationsOf(entry: Tree): Map<string, string> {
  const texts = [...childTree(entry, 'translations')].map(
    ([locale, value]) => [locale, isTree(value) ? textField(value) : ''] as const,
  );
  return new Map(texts.filter(([, text]) => text));
}
