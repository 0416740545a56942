import { attributeOf, type Element, isElement } from '../../../lexers/html/document';
import { parsePage, type Phrase, type Selector } from '../../../lexers/semantic/select';
import { newAttributeValue, type Replacement, rewriteText } from '../rewrite';
import type { Locale } from './locale';

export interface Localization {
  selector: Selector;
  /** Gives the hash of each text. A text that it lacks is hashed anew. */
  native?: Locale;
  locale: Locale;
  /** Left out, `lang` attributes stay as they are. */
  lang?: { from: string; to: string };
}

/** Marks the place of an excluded part. */
const GAP = '\uE000';

function descendants(element: Element, matches: (element: Element) => boolean): Element[] {
  return element.children
    .filter(isElement)
    .flatMap((child) => (matches(child) ? [child] : descendants(child, matches)));
}

/** Localizes by position: only the ranges that were selected are replaced. */
export class Localizer {
  private readonly translations: Map<string, unknown>;
  private readonly nativeHashes: Map<string, string>;

  constructor(private readonly setup: Localization) {
    this.translations = new Map(Object.entries(setup.locale));
    this.nativeHashes = new Map(Object.entries(setup.native ?? {}).map(([hash, text]) => [text, hash]));
  }

  /** `only` limits it to these texts. */
  replacementsIn(
    source: string,
    only?: Set<string>,
    parent: Element = parsePage(source),
    isExcluded = false,
  ): Replacement[] {
    return parent.children.filter(isElement).flatMap((element) => {
      const excluded = isExcluded || this.setup.selector.isExcluded(element);
      const phrases = excluded
        ? []
        : this.setup.selector.phrasesOf(source, element).filter(({ text }) => !only || only.has(text));
      const replacements = excluded
        ? this.lockedLang(element)
        : [...this.lockedLang(element), ...this.lang(element, phrases)];
      let isReplaced = false;
      for (const phrase of phrases) {
        const translation = this.translationOf(phrase);
        if (translation === undefined) continue;
        isReplaced ||= !phrase.attribute;
        replacements.push(
          phrase.attribute
            ? newAttributeValue(
                phrase.attribute,
                this.padded(
                  source.slice(phrase.attribute.valueRange.start, phrase.attribute.valueRange.end),
                  phrase,
                  translation,
                ),
              )
            : this.content(source, phrase, translation),
        );
      }
      return isReplaced ? replacements : [...replacements, ...this.replacementsIn(source, only, element, excluded)];
    });
  }

  private translationOf({ text, hash }: Phrase): string | undefined {
    // Git may have changed the line ends since the locale was made.
    const spellings = [text, text.replace(/\r\n/g, '\n'), text.replace(/\r?\n/g, '\r\n')];
    const hashes = [
      ...spellings.map((spelling) => this.nativeHashes.get(spelling)),
      hash,
      ...(text.includes('\n') ? spellings.map((spelling) => this.setup.selector.hashOf(spelling)) : []),
    ];
    const translation = hashes
      .map((candidate) => this.translations.get(candidate ?? ''))
      .find((value) => typeof value === 'string' && value !== '');
    return translation === text ? undefined : (translation as string | undefined);
  }

  /** The white space that was trimmed off the native text stays around the translation. */
  private padded(whole: string, { text }: Phrase, translation: string): string {
    const start = whole.indexOf(text);
    return whole.slice(0, start) + translation + whole.slice(start + text.length);
  }

  private content(source: string, phrase: Phrase, translation: string): Replacement {
    const { selector } = this.setup;
    const { element } = phrase;
    const sourceOf = ({ start, end }: Element): string => source.slice(start, end);
    const marked = selector.contentOf(source, element, GAP);
    const padded = this.padded(marked.replaceAll(GAP, ''), phrase, translation);
    const restored = withGaps(
      marked,
      padded,
      descendants(element, (child) => selector.isExcluded(child)).map(sourceOf),
    );
    const isCode = (child: Element): boolean => child.name === 'script' || child.name === 'style';
    const scripts = descendants(element, isCode);
    const root = parsePage(restored);
    const kept = rewriteText(
      restored,
      descendants(root, isCode)
        .map((script, index) => ({ ...script, text: scripts[index] ? sourceOf(scripts[index]) : '' }))
        .filter((_, index) => scripts[index]),
    );
    // What the translator left native inside it, such as a link's title, may have a translation of its own.
    const nested = new Set(selector.phrasesIn(source, element).map(({ text }) => text));
    return { ...element.content, text: rewriteText(kept, this.replacementsIn(kept, nested)) };
  }

  private lang(element: Element, phrases: Phrase[]): Replacement[] {
    const { lang } = this.setup;
    const attribute = attributeOf(element, 'lang');
    const isNative =
      lang && attribute?.value.toLowerCase() === lang.from.toLowerCase() && !attributeOf(element, 's18n-lock-lang');
    return isNative && attribute && !phrases.some((phrase) => phrase.attribute === attribute)
      ? [newAttributeValue(attribute, lang.to)]
      : [];
  }

  private lockedLang(element: Element): Replacement[] {
    const lock = this.setup.lang && attributeOf(element, 's18n-lock-lang');
    return lock ? [{ start: lock.start, end: lock.start + lock.rawName.length, text: 'lang' }] : [];
  }
}

/**
 * Puts excluded parts back. s18n leaves them out of a text, so a translation doesn't say where they go: at the start
 * or the end if they stood there, else where a gap of two spaces shows it, else at the end.
 */
function withGaps(marked: string, translation: string, parts: string[]): string {
  const pieces = marked.split(GAP);
  const isSameLength = pieces.join('').length === translation.length;
  let searched = 0;
  const insertions = parts.map((text, index) => {
    const [before, after] = [pieces.slice(0, index + 1).join(''), pieces.slice(index + 1).join('')];
    const doubleSpace = translation.indexOf('  ', Math.max(searched, translation.search(/\S/)));
    let start =
      doubleSpace < 0 || doubleSpace >= translation.trimEnd().length ? translation.trimEnd().length : doubleSpace + 1;
    if (isSameLength || !before.trim()) start = before.length;
    else if (!after.trim()) start = translation.length - after.length;
    searched = Math.max(searched, start);
    return { start: searched, end: searched, text };
  });
  return rewriteText(translation, insertions);
}
