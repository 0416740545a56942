import { SourceError } from '../../../../lexers/contract';
import { type Attribute, attributeOf, type Element, isElement, parseElements } from '../../../../lexers/html/document';
import { parseKeyAttribute } from '../../../../lexers/html/key-attribute';
import { parseProgram, tryParseExpression } from '../../../../lexers/javascript/syntax/parse';
import type { Snippet } from '../../../../lexers/templates/brackets';
import { decoded, snippetOf, valueOf } from '../../../../lexers/templates/elements';
import { type Part, TemplateScript } from '../../../../lexers/templates/script';
import { VirtualText } from '../../../../lexers/virtual-text';
import {
  ANYWHERE,
  attributePlace,
  CHILD,
  childPlace,
  type Destination,
  holdsCode,
  holdsNoLanguage,
  NEEDS,
  NOWHERE,
  type Tag,
} from '../places';
import { VALUE } from '../shape';
import { pieceOf } from './expressions';
import { type Notes, trimmed } from './notes';
import { CONTROL_MARK, Page, type Syntax, VALUE_MARK } from './page';
import { ScriptReader } from './script';
import { BREAK, inlinePiece, noteSplitSentences, type Piece } from './sentences';
import type { Vocabulary } from './vocabulary';

/** Vue's `:title`, Angular's `[title]` and Aurelia's `title.bind`. */
const BINDING =
  /^(?:(?:v-bind)?:([\w-]+)[\w.]*|\[(?:attr\.)?([\w.-]+)\]|([\w-]+)\.(?:bind|one-time|one-way|to-view)|v-(text|html|tooltip)[\w.:-]*)$/;
const HANDLER = /^(?:@\w+(?=$|[.:-])|v-on:|\(.*\)$|on[a-z]+$)|\.(?:trigger|delegate)$/;
const DIRECTIVE = /^(?:v-|[#*[(:])|\./;
const CONTENT_TARGET = /^(?:text|html|innerhtml|innertext|textcontent)$/i;
const SCRIPT_TYPE = /^(?:module|.*(?:java|ecma|type)script|.*babel|.*jsx)?$/i;
/** The tags of HTML that people are likely to write. A tag with a capital or a dash is a component. */
const NATIVE_TAG = /^[a-z][a-z\d]*$|^(?:fe[A-Z]|linearG|radialG|clipP)/;
const STRETCH = new RegExp(`[^${CONTROL_MARK}]+`, 'g');
const PIECE = new RegExp(`${VALUE_MARK}|[^${VALUE_MARK}]+`, 'g');
const BLOCK_SIGN = /(?:=\d+|\b[\w-]{1,50})?\s{0,50}\{|\}/g;

/** Reads the texts, attributes and code of a page. */
class PageReader {
  private readonly html: string;
  private readonly notes: Notes;

  constructor(
    private readonly page: Page,
    private readonly syntax: Syntax,
    private readonly file: string,
    /** For offsets in the template, where `notes` is for those in its HTML. */
    private readonly outer: Notes,
    private readonly vocabulary: Vocabulary,
  ) {
    this.html = page.html.text;
    this.notes = outer.within(page.html);
  }

  read(): void {
    this.content(parseElements(this.html, { selfClosing: true })[0] as Element, CHILD);
    for (const code of this.page.expressions) this.expression(code, NOWHERE, this.outer);
    for (const script of this.page.scripts) this.script(script, this.outer);
  }

  private script(code: VirtualText, notes: Notes): void {
    try {
      const { program } = parseProgram(code.text, this.file, this.vocabulary.options.parserPlugins);
      new ScriptReader(code.text, notes.within(code), this.vocabulary).read(program);
    } catch (thrown) {
      if (!(thrown instanceof SourceError)) throw thrown;
      if (this.syntax.hasWholeScripts)
        throw new SourceError(thrown.message, notes.within(code).originOf(thrown.offset ?? 0), thrown.code);
    }
  }

  private expression(parts: Part[], to: Destination, notes: Notes): Pick<Piece, 'kind' | 'text'> {
    const script = new TemplateScript();
    script.add('(', ...parts, '\n)');
    const { code } = script;
    const node = tryParseExpression(code.text);
    if (!node) return BREAK;
    const reader = new ScriptReader(code.text, notes.within(code), this.vocabulary);
    reader.read(node, to);
    return pieceOf(node, this.vocabulary);
  }

  private bound(attribute: Attribute, to: Destination): void {
    const value = valueOf(this.html, attribute);
    this.expression(this.syntax.asScript?.(value) ?? [value], to, this.notes);
  }

  /** Notes each stretch between two control tags as one text, and gives its pieces. */
  private text({ text, start }: Snippet, to: Destination): Piece[] {
    return [...text.matchAll(STRETCH)].flatMap(({ index, 0: stretch }) => {
      const pieces = [...stretch.matchAll(PIECE)].map((match): Piece => {
        const range = { start: start + index + match.index, end: start + index + match.index + match[0].length };
        if (match[0] !== VALUE_MARK) return { ...range, kind: 'text', text: decoded({ text: match[0], start }).text };
        return { ...this.expression(this.page.values.get(range.start) ?? [], to, this.outer), ...range };
      });
      const isWritten = (piece: Piece): boolean => !this.html.startsWith(VALUE_MARK, piece.start);
      const written = pieces.filter((piece) => isWritten(piece) && piece.text.trim());
      const [first, last] = [written[0], written.at(-1)];
      const whole = pieces.map((piece) => (isWritten(piece) ? piece.text : VALUE)).join('');
      if (first && last) this.notes.text(trimmed(this.html, { start: first.start, end: last.end }), whole, to);
      return index ? [BREAK, ...pieces] : pieces;
    });
  }

  private withoutBlocks({ text, start }: Snippet): Snippet {
    return {
      start,
      text: this.page.hasBlocks ? text.replace(BLOCK_SIGN, ({ length }) => CONTROL_MARK.repeat(length)) : text,
    };
  }

  private content(parent: Element, to: Destination): Piece[] {
    const pieces = parent.children.flatMap((child) =>
      isElement(child)
        ? this.element(child, to === NOWHERE)
        : this.text(this.withoutBlocks(snippetOf(this.html, child)), to),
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
    const keyAttributes = [...this.vocabulary.keyAttributes, ...(this.syntax.keyAttributes ?? [])];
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

  private placeOf(name: string, tag: Tag): Destination {
    const path = `${tag.name}.${name}`;
    if (this.vocabulary.ignores(path)) return NOWHERE;
    if (this.vocabulary.takesText(path)) return { need: NEEDS.text, name, ids: [] };
    return attributePlace(name, tag);
  }

  private attribute(attribute: Attribute, tag: Tag): void {
    const { rawName } = attribute;
    const bound = BINDING.exec(rawName)?.slice(1).find(Boolean);
    // Ember passes arguments as `@title="…"`, where Vue has a handler.
    const isHandler = HANDLER.test(rawName) && (!rawName.startsWith('@') || /\(|=/.test(attribute.value));
    const name = bound ?? rawName.replace(/^@/, '');
    if (holdsCode(name.replace(/\..*/, ''))) return;
    this.notes.unit(attribute);
    if (bound) this.bound(attribute, tag.isNative && CONTENT_TARGET.test(name) ? CHILD : this.placeOf(name, tag));
    else if (isHandler && !attribute.value.includes(VALUE_MARK)) this.bound(attribute, ANYWHERE);
    else {
      const to = DIRECTIVE.test(name) ? NOWHERE : this.placeOf(name, tag);
      const pieces = this.text(snippetOf(this.html, attribute.valueRange), to);
      if (to.need !== NEEDS.never) noteSplitSentences(pieces, this.notes);
    }
  }

  private embedded({ content }: Element, type = ''): void {
    const code = snippetOf(this.html, content);
    const text = new VirtualText().copy(code.text, code.start);
    if (SCRIPT_TYPE.test(type.trim())) return this.script(text, this.notes);
    if (/html|template/i.test(type))
      readMarkup(text.text, this.syntax, this.file, this.notes.within(text), this.vocabulary);
  }

  /** Gives what the element is to the sentence around it. */
  private element(element: Element, isInTranslation: boolean): Piece {
    const tag = this.tagOf(element);
    this.notes.unit(element);
    if (element.name === 'script') this.embedded(element, tag.attribute('type'));
    if (element.name === 'script' || this.vocabulary.ignoresTag(tag) || tag.attribute('translate') === 'no')
      return BREAK;
    const targets = this.targetsOf(element);
    const isTrans = this.vocabulary.translatesChildren(tag);
    for (const attribute of isTrans ? [] : element.attributes)
      if (!targets.includes(attribute.name)) this.attribute(attribute, tag);
    if (holdsNoLanguage(tag)) return BREAK;
    const isTranslated = isInTranslation || isTrans || targets.includes('text');
    const pieces = this.content(element, isTranslated ? NOWHERE : childPlace(tag));
    return inlinePiece(tag.name, () => pieces, element);
  }
}

export function readMarkup(source: string, syntax: Syntax, file: string, notes: Notes, vocabulary: Vocabulary): void {
  const page = new Page();
  syntax.parse({ text: source, start: 0 }, page, file);
  new PageReader(page, syntax, file, notes, vocabulary).read();
}
