import { Lines } from '../../../lexers/lines';
import type { Selector } from '../../../lexers/semantic/select';
import { hashCollision } from '../../keys/checks';
import { Failure, type Place } from '../../model/diagnostics';
import { onPage, type HtmlFile } from '../pages';

/** Texts by their hashes. */
export type Locale = Record<string, string>;

export interface OutputOptions {
  output?: 'object' | 'string';
}

/** In the order of its texts, as s18n writes it. */
export function sortedLocale(locale: Locale): Locale {
  const { compare } = new Intl.Collator('en');
  return Object.fromEntries(Object.entries(locale).sort(([, a], [, b]) => compare(a, b)));
}

export function nativeLocale(pages: Pick<HtmlFile, 'file' | 'text'>[], selector: Selector): Locale {
  const found = new Map<string, { text: string; place: () => Place }>();
  for (const page of pages) {
    for (const { hash, text, element } of onPage(page, () => selector.phrasesIn(page.text))) {
      const place = (): Place => ({ file: page.file, ...new Lines(page.text).positionOf(element.start) });
      const first = found.get(hash) ?? { text, place };
      if (first.text !== text) throw new Failure(hashCollision(hash, [text, first.text], place(), first.place()));
      found.set(hash, first);
    }
  }
  return sortedLocale(Object.fromEntries([...found].map(([hash, { text }]) => [hash, text])));
}
