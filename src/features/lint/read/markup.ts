import type { LexerName } from '../../../../lexers/builtin';
import { SourceError } from '../../../../lexers/contract';
import { type Attribute, attributeOf, type Element, isElement } from '../../../../lexers/html/document';
import { parseKeyAttribute } from '../../../../lexers/html/key-attribute';
import { tryParseExpression } from '../../../../lexers/javascript/syntax/parse';
import { roleOfAttribute } from '../../../../lexers/templates/directives';
import { decoded, isScriptType, valueOf } from '../../../../lexers/templates/elements';
import type { Segment } from '../../../../lexers/templates/interpolations';
import type { Page } from '../../../../lexers/templates/page';
import { PAGE_PARSERS } from '../../../../lexers/templates/parsers';
import { writeParts } from '../../../../lexers/templates/script';
import { type Part, rangeOf, type Snippet, snippetOf } from '../../../../lexers/templates/snippet';
import { VirtualText } from '../../../../lexers/virtual-text';
import { ANYWHERE, CHILD, type Destination, NEEDS, NOWHERE, placeOf, type Tag } from '../places';
import { VALUE } from '../shape';
import { pieceOf } from './expressions';
import { type Notes, trimmed } from './notes';
import { type ReadContext, readProgram, ScriptReader } from './script';
import { BREAK, inlinePiece, noteSplitSentences, type SentencePiece } from './sentences';
import type { Vocabulary } from './vocabulary';

const CONTENT_TARGET = /^(?:text|html|innerhtml|innertext|textcontent)$/i;
/** The tags of HTML that people are likely to write. A tag with a capital or a dash is a component. */
const NATIVE_TAG = /^[a-z][a-z\d]*$|^(?:fe[A-Z]|linearG|radialG|clipP)/;

/** What stands between the tags that print nothing. */
function stretchesOf(segments: Segment[]): Segment[][] {
  const stretches: Segment[][] = [[]];
  for (const segment of segments) {
    if (segment.kind === 'control') stretches.push([]);
    else stretches.at(-1)?.push(segment);
  }
  return stretches;
}

/** Reads the texts, attributes and code of a page. */
class PageReader {
  private readonly html: string;
  private readonly notes: Notes;
  private readonly vocabulary: Vocabulary;

  constructor(
    private readonly page: Page,
    /** For offsets in the template, where `notes` is for those in its HTML. */
    private readonly outer: Notes,
    private readonly context: ReadContext,
  ) {
    this.html = page.html.text;
    this.notes = outer.within(page.html);
    this.vocabulary = context.vocabulary;
  }

  read(): void {
    const { page, outer } = this;
    // A comment to ignore a block stands above its tag, which ends just before it.
    for (const block of [...page.scripts, ...page.embedded.map(({ source }) => source)])
      outer.unit({ ...rangeOf(block), start: block.start - 1 });
    this.content(page.root, CHILD);
    for (const code of page.expressions) this.expression(code, NOWHERE, outer);
    this.script(page.program.compile({ expressions: 'none' }), outer, false);
    for (const { text, start, isForeign } of page.scripts)
      if (!isForeign) this.script(new VirtualText().copy(text, start), outer, true);
    for (const { syntax, source } of page.embedded) readPage(syntax, source, outer, this.context);
  }

  private script(code: VirtualText, outer: Notes, isWhole = this.page.syntax.hasWholeScripts): void {
    const notes = outer.within(code);
    try {
      if (code.text) readProgram(code.text, notes, this.context);
    } catch (thrown) {
      if (!(thrown instanceof SourceError)) throw thrown;
      const { offset = 0, end = offset } = thrown;
      const range = notes.inFile({ start: offset, end });
      if (isWhole) throw new SourceError(thrown.message, range.start, thrown.code, range.end);
    }
  }

  private expression(parts: Part[], to: Destination, notes: Notes): Pick<SentencePiece, 'kind' | 'text'> {
    const code = writeParts(new VirtualText(), ['(', ...parts, '\n)']);
    const node = tryParseExpression(code.text);
    if (!node) return BREAK;
    const inner = notes.within(code);
    new ScriptReader(code.text, inner, this.context).read(node, to);
    return pieceOf(node, inner);
  }

  private bound(attribute: Attribute, to: Destination): void {
    this.expression(this.page.asScript(valueOf(this.html, attribute)), to, this.notes);
  }

  /** Notes each stretch between two control tags as one text, and gives its pieces. */
  private text(segments: Segment[], to: Destination): SentencePiece[] {
    return stretchesOf(segments).flatMap((stretch, index) => {
      const pieces = stretch.map((segment): SentencePiece => {
        const { kind, start, end } = segment;
        if (kind === 'text') return { start, end, kind, text: decoded(snippetOf(this.html, segment)).text };
        return { ...this.expression(this.page.codeOf(segment), to, this.outer), start, end };
      });
      const isWritten = (at: number): boolean => stretch[at]?.kind === 'text';
      const written = pieces.filter(({ text }, at) => isWritten(at) && text.trim());
      const [first, last] = [written[0], written.at(-1)];
      const whole = pieces.map(({ text }, at) => (isWritten(at) ? text : VALUE)).join('');
      if (first && last) this.notes.text(trimmed(this.html, { start: first.start, end: last.end }), whole, to);
      return index ? [BREAK, ...pieces] : pieces;
    });
  }

  private content(parent: Element, to: Destination): SentencePiece[] {
    const pieces = parent.children.flatMap((child) =>
      isElement(child) ? this.element(child, to === NOWHERE) : this.text(this.page.segmentsOf(child, parent), to),
    );
    if (to !== NOWHERE) noteSplitSentences(pieces, this.notes);
    return pieces;
  }

  private tagOf(element: Element): Tag {
    // The parser gives names in lower case.
    const written = this.html.slice(element.start + 1, element.start + 1 + element.name.length);
    const name = written.toLowerCase() === element.name && /[a-z]/.test(written) ? written : element.name;
    return { name, isNative: NATIVE_TAG.test(name), attribute: (wanted) => attributeOf(element, wanted)?.value };
  }

  /** The attributes that keys replace, with `text` for the content. */
  private targetsOf(element: Element): string[] {
    const keyAttributes = [...this.vocabulary.keyAttributes, ...(this.page.syntax.keyAttributes ?? [])];
    return element.attributes.flatMap(({ name, value }) => {
      // Angular's own attribute is `i18n-title`.
      if (name.startsWith('i18n-')) return [name.slice('i18n-'.length)];
      if (/^(?:v-t(?:\..*)?|i18n|v-text|v-html)$/.test(name) && !value.includes('[')) return ['text'];
      if (name === 'translate' && value !== 'yes') return ['text'];
      if (!keyAttributes.includes(name.replace(/\.[\w-]+$/, ''))) return [];
      const keys = parseKeyAttribute(value);
      const targets = keys.flatMap((key) => (key.targets.length ? key.targets : ['text']));
      return keys.length
        ? targets.map((target) => (CONTENT_TARGET.test(target) ? 'text' : target.toLowerCase()))
        : ['text'];
    });
  }

  private attribute(attribute: Attribute, element: Element, tag: Tag): void {
    const { kind, name } = roleOfAttribute(attribute);
    const place = this.vocabulary.destinationOf(placeOf('attribute', name, { tag }));
    if (place.hides || (kind !== 'plain' && this.page.isVerbatim(element))) return;
    this.notes.unit(attribute);
    if (kind === 'binding') return this.bound(attribute, tag.isNative && CONTENT_TARGET.test(name) ? CHILD : place);
    const segments = this.page.segmentsOf(attribute, element);
    if (kind === 'handler' && segments.every((segment) => segment.kind !== 'value'))
      return this.bound(attribute, ANYWHERE);
    const to = kind === 'directive' ? NOWHERE : place;
    const pieces = this.text(segments, to);
    if (to.need !== NEEDS.never) noteSplitSentences(pieces, this.notes);
  }

  private embedded({ content }: Element, type = ''): void {
    const code = snippetOf(this.html, content);
    if (isScriptType(type)) this.script(new VirtualText().copy(code.text, code.start), this.notes);
    else if (/html|template/i.test(type)) readPage('HTMLLexer', code, this.notes, this.context);
  }

  /** Gives what the element is to the sentence around it. */
  private element(element: Element, isInTranslation: boolean): SentencePiece {
    const tag = this.tagOf(element);
    this.notes.unit(element);
    if (element.name === 'script') this.embedded(element, tag.attribute('type'));
    const { hides } = this.vocabulary.destinationOf(placeOf('element', tag.name, { tag }));
    if (element.name === 'script' || hides === 'all') return BREAK;
    const targets = this.targetsOf(element);
    const isTrans = hides === 'children' || (!tag.isNative && this.notes.isTrans(element));
    for (const attribute of isTrans ? [] : element.attributes)
      if (!targets.includes(attribute.name)) this.attribute(attribute, element, tag);
    const to = this.vocabulary.destinationOf(placeOf('content', tag.name, { tag }));
    if (to.hides) return BREAK;
    const isTranslated = isInTranslation || isTrans || targets.includes('text');
    const pieces = this.content(element, isTranslated ? NOWHERE : to);
    return inlinePiece(tag.name, () => pieces, element);
  }
}

export function readPage(syntax: LexerName, template: Snippet, notes: Notes, context: ReadContext): void {
  const page = PAGE_PARSERS[syntax]?.()(template, context.file);
  if (page) new PageReader(page, notes, context).read();
}
