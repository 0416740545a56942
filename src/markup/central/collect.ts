import { basename, extname, relative } from 'node:path';
import { slashed } from '../../../lexers/paths';
import type { CatalogDocument } from '../../catalog/document';
import {
  cloneTree,
  fromPlain,
  isSame,
  isTree,
  sortTree,
  stringsIn,
  type Tree,
  type CatalogValue,
} from '../../catalog/tree';
import { byCodeUnits } from '../../keys/order';
import { type Diagnostic, type Place, quote, warning } from '../../model/diagnostics';
import type { CollectOptions } from '../../model/markup-options';
import { childTree, entriesOf, OBSOLETE, textField, translationsOf } from './file';

/** A key that a source file has. One with no text is only kept. */
export interface CollectedKey extends Place {
  key: string;
  text?: string;
}

/** Translations whose key is gone, by their source text. */
class Obsolete {
  readonly items: Tree[];
  private readonly byText: Map<string, Tree>;

  constructor(list: CatalogValue | undefined) {
    this.items = (Array.isArray(list) ? list : []).filter(isTree).map(cloneTree);
    this.byText = new Map(this.items.map((item) => [textField(item, 'key'), item]));
  }

  latest(text: string): [string, string][] {
    const translations = [...childTree(this.byText.get(text) ?? new Map(), 'translations')];
    return translations.flatMap(([locale, texts]) =>
      stringsIn(texts)
        .filter(Boolean)
        .slice(-1)
        .map((latest): [string, string] => [locale, latest]),
    );
  }

  add(entry: Tree): void {
    const text = textField(entry);
    for (const [locale, translation] of translationsOf(entry)) {
      const item = this.byText.get(text) ?? new Map<string, CatalogValue>([['key', text]]);
      if (!this.byText.has(text)) this.items.push(item);
      this.byText.set(text, item);
      const translations = childTree(item, 'translations');
      const known = stringsIn(translations.get(locale));
      item.set(
        'translations',
        known.includes(translation) ? translations : translations.set(locale, [...known, translation]),
      );
    }
  }
}

function updateEntry(
  before: Tree | undefined,
  text: string | undefined,
  options: CollectOptions,
  obsolete: Obsolete,
  now: string,
): Tree {
  const { markUpdates = true, defaultLanguages = ['de'] } = options;
  const entry = cloneTree(before ?? new Map());
  const translations = childTree(entry, 'translations');
  const squeezed = (value: string): string => value.replace(/\s+/g, ' ').trim();
  if (text !== undefined && (!before || squeezed(textField(entry)) !== squeezed(text))) {
    entry.set('content', text).set('lastModified', now);
    if (markUpdates) entry.set('needsUpdate', true);
  }
  for (const [locale, content] of before ? [] : obsolete.latest(text ?? ''))
    translations.set(locale, fromPlain({ content, lastModified: now }));
  for (const locale of defaultLanguages)
    if (!translations.has(locale)) translations.set(locale, fromPlain({ content: '', lastModified: '' }));
  return entry.set('translations', translations);
}

/** A file's section has its name; where another file has that, its path. */
function sectionNames(before: Tree, sources: string[]): Map<string, string> {
  const bySource = new Map(
    [...before.keys()].map((name) => [textField(childTree(before, name), 'src').replaceAll('\\', '/'), name]),
  );
  const names = new Map(sources.flatMap((src) => (bySource.has(src) ? [[src, bySource.get(src) ?? '']] : [])));
  const taken = new Set([OBSOLETE, ...names.values()]);
  for (const src of sources.filter((item) => !names.has(item))) {
    const name =
      [basename(src, extname(src)), src.slice(0, src.length - extname(src).length)].find(
        (candidate) => !taken.has(candidate),
      ) ?? src;
    names.set(src, name);
    taken.add(name);
  }
  return names;
}

/** The central file's new bytes. A key keeps its translations wherever it moves. */
export function collect(
  document: CatalogDocument,
  tokens: CollectedKey[],
  options: CollectOptions,
  root: string,
  diagnostics: Diagnostic[],
): Buffer {
  const before = document.tree;
  const known = entriesOf(before, document.path);
  const knownByKey = new Map(known.map((item) => [item.key, item]));
  const knownByPlace = new Map(known.map((item) => [`${item.section}\0${item.key}`, item]));
  const obsolete = new Obsolete(before.get(OBSOLETE));
  const withText = new Set(tokens.filter(({ text }) => text !== undefined).map(({ key }) => key));
  const wanted = tokens.filter(({ key, text }) => text !== undefined || (knownByKey.has(key) && !withText.has(key)));
  const sourceOf = ({ file }: CollectedKey): string => slashed(relative(root, file));
  const names = sectionNames(before, [...new Set(wanted.map(sourceOf))]);
  const after: Tree = new Map();
  const firstTokens = new Map<string, CollectedKey>();
  const used = new Set<Tree | undefined>();
  const now = new Date().toISOString();
  for (const token of wanted) {
    const first = firstTokens.get(token.key) ?? token;
    firstTokens.set(token.key, first);
    if (first.text !== token.text && options.warnOnDuplicates !== false)
      diagnostics.push(warning('conflicting-defaults', `The key ${quote(token.key)} has two texts.`, token, first));
    const name = names.get(sourceOf(token)) ?? '';
    const section = isTree(after.get(name))
      ? childTree(after, name)
      : new Map(childTree(before, name)).set('content', new Map());
    if (textField(section, 'src').replaceAll('\\', '/') !== sourceOf(token)) section.set('src', sourceOf(token));
    after.set(name, section);
    if (childTree(section, 'content').has(token.key)) continue;
    const { entry } = knownByPlace.get(`${name}\0${token.key}`) ?? knownByKey.get(token.key) ?? {};
    used.add(entry);
    childTree(section, 'content').set(token.key, updateEntry(entry, token.text, options, obsolete, now));
  }
  if (options.keepObsoleteTranslations !== false) {
    for (const { entry } of known) if (!used.has(entry)) obsolete.add(entry);
    if (obsolete.items.length || before.has(OBSOLETE)) after.set(OBSOLETE, obsolete.items);
  }
  const sorted = cloneTree(before);
  for (const tree of [after, sorted]) sortTree(tree, byCodeUnits, () => false);
  if (document.bytes && isSame(sorted, after)) return document.bytes;
  return document.bytesWith(after, { indentation: document.bytes ? undefined : '\t', yamlOptions: {} });
}
