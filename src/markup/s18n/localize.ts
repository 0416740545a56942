import { attributeOf, type Element, isElement } from '../../../lexers/html/document';
import { parsePage, type Phrase, Selector, type SemanticOptions } from '../../../lexers/semantic/select';
import { type Replacement, rewriteText } from '../../files/rewrite';
import { newAttributeValue } from '../attribute-value';
import type { Locale } from './locale';

export interface Localization {
  /** If it names no elements, attributes or directives, those of the extraction are not known. */
  selection: SemanticOptions;
  /** Gives the hash of each text. A text that it lacks is hashed anew. */
  native?: Locale;
  locale: Locale;
  /** Left out, `lang` attributes stay as they are. */
  lang?: { from: string; to: string };
}

/** Marks the place of an excluded part. */
const GAP = '\uE000';

/** Attributes whose value is code, even if it reads like a text of the locale. */
const CODE_ATTRIBUTE =
  /^(?:id|class|style|name|for|form|type|role|rel|href|src|action|method|target|lang|dir|on.*|s18n.*|cancel-s18n.*)$/;

function isCode({ name }: Element): boolean {
  return name === 'script' || name === 'style';
}

/** Git may have changed the line ends since the locale was made, and older versions of s18n wrote `disabled=""`. */
function normalized(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(/<[a-z][^<>]*>/gi, (tag) => tag.replaceAll('=""', ''));
}

function descendants(element: Element, matches: (element: Element) => boolean): Element[] {
  return element.children
    .filter(isElement)
    .flatMap((child) => (matches(child) ? [child] : descendants(child, matches)));
}

/** Localizes by position: only whole contents of elements and whole values of attributes are replaced. */
export class Localizer {
  private readonly selector: Selector;
  private readonly translations: Map<string, unknown>;
  private readonly nativeHashes: Map<string, string>;

  constructor(private readonly setup: Localization) {
    this.selector = new Selector(setup.selection);
    this.translations = new Map(Object.entries(setup.locale));
    const native = Object.entries(setup.native ?? {}).filter(([, text]) => typeof text === 'string');
    const byText = (spell: (text: string) => string): [string, string][] =>
      native.map(([hash, text]) => [spell(text), hash]);
    this.nativeHashes = new Map([...byText(normalized), ...byText(String)]);
  }

  /** `only` limits it to these texts. */
  replacementsIn(
    source: string,
    only?: Set<string>,
    parent: Element = parsePage(source),
    isExcluded = false,
  ): Replacement[] {
    return parent.children.filter(isElement).flatMap((element) => {
      const excluded = isExcluded || this.selector.isExcluded(element);
      const phrases = excluded ? [] : this.phrasesOf(source, element).filter(({ text }) => !only || only.has(text));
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

  /** Those that are selected; and where the selection is not known, all that the native locale has. */
  private phrasesOf(source: string, element: Element): Phrase[] {
    const selected = this.selector.phrasesOf(source, element);
    const { selection } = this.setup;
    const isKnown = selection.elements ?? selection.attributes ?? selection.directives;
    if (isKnown || !this.nativeHashes.size || isCode(element)) return selected;
    const attributes = element.attributes.map(({ name }) => name).filter((name) => !CODE_ATTRIBUTE.test(name));
    const others = new Selector({ ...selection, elements: element.name, attributes })
      .phrasesOf(source, element)
      .filter(({ attribute }) => !selected.some((phrase) => phrase.attribute === attribute));
    return [...selected, ...others.filter(({ text }) => this.nativeHashes.has(normalized(text)))];
  }

  private textsBelow(source: string, parent: Element): string[] {
    return parent.children
      .filter(isElement)
      .filter((child) => !this.selector.isExcluded(child))
      .flatMap((child) => [
        ...this.phrasesOf(source, child).map(({ text }) => text),
        ...this.textsBelow(source, child),
      ]);
  }

  private translationOf({ text, hash }: Phrase): string | undefined {
    const lineEnds = text.includes('\n') ? ['\n', '\r\n'] : [];
    const hashes = [
      this.nativeHashes.get(text),
      this.nativeHashes.get(normalized(text)),
      hash,
      ...lineEnds.map((end) => this.selector.hashOf(text.replace(/\r?\n/g, end))),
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
    const { selector } = this;
    const { element } = phrase;
    const sourceOf = ({ start, end }: Element): string => source.slice(start, end);
    const marked = selector.contentOf(source, element, GAP);
    const padded = this.padded(marked.replaceAll(GAP, ''), phrase, translation);
    const restored = withGaps(
      marked,
      padded,
      descendants(element, (child) => selector.isExcluded(child)).map(sourceOf),
    );
    const scripts = descendants(element, isCode);
    const root = parsePage(restored);
    const kept = rewriteText(
      restored,
      descendants(root, isCode)
        .map((script, index) => ({ ...script, text: scripts[index] ? sourceOf(scripts[index]) : '' }))
        .filter((_, index) => scripts[index]),
    );
    // What the translator left native inside it, such as a link's title, may have a translation of its own.
    const nested = new Set(this.textsBelow(source, element));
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
