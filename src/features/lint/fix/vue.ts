import { type Range, SourceError } from '../../../../lexers/contract';
import {
  type Attribute,
  attributeOf,
  type Element,
  isElement,
  textContentOf,
  type TextNode,
} from '../../../../lexers/html/document';
import { closest, isCall, lastName, type Node, startOf } from '../../../../lexers/javascript/syntax/nodes';
import { tryParseExpression } from '../../../../lexers/javascript/syntax/parse';
import { contains, itemAt } from '../../../../lexers/javascript/syntax/tree';
import { isVueDirective, vueScopesOf } from '../../../../lexers/templates/directives';
import { decoded } from '../../../../lexers/templates/elements';
import type { Page, ScriptBlock } from '../../../../lexers/templates/page';
import { rangeOf, type Snippet, snippetOf } from '../../../../lexers/templates/snippet';
import { parseVue } from '../../../../lexers/templates/vue';
import { type Draft, type Drafter, type SentencePart, Unfixable } from './draft';
import { Message } from './message';
import type { Script } from './parsed-sources';
import type { FixProject } from './project';
import { Translators } from './scope';
import { ScriptDrafter } from './script';
import { type Child, isDecoration, roleOfTag, type Sentence, sentencesIn } from './sentences';
import { partsOfString, wholeString } from './strings';
import { lineEndOf } from './style';
import { hasOwnWording, mayBeCondition, valueOf } from './values';

interface VueChild extends Child, Range {
  /** What it gives to a message. An element gives nothing. */
  part?: SentencePart;
}

const SPACE = /[ \t\r\n\f]+/g;
/** Vue moves their arguments out of `<script setup>`, where its `t` is not. */
const HOISTED_MACRO = /^(?:define(?:Props|Emits|Model|Options)|withDefaults)$/;

function ancestorsOf(element: Element): Element[] {
  return element.parent ? [element, ...ancestorsOf(element.parent)] : [];
}

function innermostElement(element: Element, offset: number): Element {
  const child = itemAt(element.children, offset);
  return child && isElement(child) ? innermostElement(child, offset) : element;
}

/** Fixes for Vue's single-file components. i18next-vue has no way to keep a sentence with markup in one entry. */
export class VueDrafter implements Drafter {
  private readonly page: Page;
  private readonly scripts = new Map<ScriptBlock, Script>();
  private readonly scriptDrafters = new Map<ScriptBlock, ScriptDrafter>();
  private readonly sentences = new Map<Element, Sentence<VueChild>[]>();
  private readonly drafts = new Map<number, Draft>();
  private ownT?: string[];

  constructor(
    private readonly file: string,
    private readonly source: string,
    private readonly project: FixProject,
  ) {
    this.page = parseVue({ text: source, start: 0 });
  }

  draftAt(offset: number): Draft {
    const script = this.page.scripts.find((block) => contains(rangeOf(block), offset));
    if (script) return this.inScript(script, offset);
    const element = innermostElement(this.page.root, offset);
    const block = ancestorsOf(element).at(-1);
    if (!block || attributeOf(block, 'lang')) throw new Unfixable('template');
    if (this.page.isVerbatim(element)) throw new Unfixable('place');
    const attribute = itemAt(element.attributes, offset);
    const draft = attribute ? this.inAttribute(attribute, element, offset) : this.inContent(element, offset);
    if (!this.drafts.has(draft.start)) this.drafts.set(draft.start, draft);
    return this.drafts.get(draft.start) as Draft;
  }

  /** Blanks stand for what comes before it, so that its offsets are those of the file. */
  private scriptOf(block: ScriptBlock): Script {
    const blanks = (): string => this.source.slice(0, block.start).replace(/[^\r\n]/g, ' ');
    const script = this.scripts.get(block) ?? this.project.sources.parse(this.file, blanks() + block.text);
    this.scripts.set(block, script);
    return script;
  }

  private inScript(block: ScriptBlock, offset: number): Draft {
    const isMacro = (node: Node): node is Node => isCall(node) && HOISTED_MACRO.test(lastName(node.callee) ?? '');
    if (closest(this.scriptOf(block).module.innermostAt(offset), isMacro)) throw new Unfixable('noT');
    const drafter =
      this.scriptDrafters.get(block) ?? new ScriptDrafter(this.scriptOf(block), this.project, { mayAddHooks: false });
    this.scriptDrafters.set(block, drafter);
    return drafter.draftAt(offset);
  }

  /** A `t` of `<script setup>`, unless a loop or a slot hides it; else the plugin's `$t`. */
  private calleeIn(element: Element): string {
    this.ownT ??= this.page.scripts
      .filter(({ isSetup }) => isSetup)
      .map((block) => this.scriptOf(block))
      .flatMap(({ module, evaluator }) => new Translators(module, evaluator).visibleFrom(module.ast.program))
      .map(({ callee }) => callee)
      .filter((callee) => !callee.includes('.'));
    const declared = ancestorsOf(element)
      .flatMap((outer) => Object.values(vueScopesOf(outer)))
      .flatMap((scope) => scope?.value.split(/\s(?:in|of)\s/)[0]?.match(/[\w$]+/g) ?? []);
    const own = this.ownT.find((callee) => !declared.includes(callee));
    if (!own && !this.project.hasVuePlugin(this.file)) throw new Unfixable('noVuePlugin');
    return own ?? '$t';
  }

  private draft(
    range: Range,
    parts: SentencePart[],
    element: Element,
    form: Omit<Draft['form'] & { kind: 'call' }, 'kind'>,
  ): Draft {
    return {
      start: range.start,
      end: range.end,
      ...Message.of(parts, this.project.config),
      callee: this.calleeIn(element),
      form: { kind: 'call', ...form },
      additions: [],
      style: { quote: form.markupQuote === "'" ? '"' : "'", semicolon: '', lineEnd: lineEndOf(this.source) },
    };
  }

  private inAttribute(attribute: Attribute, element: Element, offset: number): Draft {
    const { name, rawName, value, valueRange, quote } = attribute;
    if (isVueDirective(attribute)) {
      if (!quote) throw new Unfixable('place');
      return this.inExpression(snippetOf(this.source, valueRange), element, offset, quote);
    }
    if (attributeOf(element, `:${name}`)) throw new Unfixable('nameTaken');
    return this.draft(attribute, [value], element, { before: `:${rawName}="`, after: '"', markupQuote: '"' });
  }

  private inExpression(code: Snippet, element: Element, offset: number, markupQuote: string): Draft {
    // Character references would shift the offsets.
    if (decoded(code).text !== code.text) throw new Unfixable('place');
    let whole: Node;
    try {
      const { module } = this.project.sources.parse(this.file, `(${code.text}\n)`);
      whole = wholeString(module.innermostAt(offset - code.start + 1));
    } catch (thrown) {
      throw thrown instanceof SourceError ? new Unfixable('place') : thrown;
    }
    const place = { start: code.start + startOf(whole) - 1, end: code.start + (whole.end ?? 0) - 1 };
    return this.draft(place, partsOfString(whole), element, { markupQuote });
  }

  private inContent(element: Element, offset: number): Draft {
    const isInSentence = (inner: Element): boolean =>
      Boolean(inner.parent?.parent && roleOfTag(inner.name, true) !== 'block') &&
      (this.sentenceAt(inner.parent as Element, inner.start) !== undefined || isInSentence(inner.parent as Element));
    const sentence = this.sentenceAt(element, offset);
    if (isInSentence(element) || sentence?.isWhole === false) throw new Unfixable('fragment');
    if (element.name === 'option' && !element.attributes.some(({ name }) => /^(?:(?:v-bind)?:)?value$/.test(name)))
      throw new Unfixable('compared');
    if (sentence) return this.ofSentence(sentence, element);
    const text = itemAt(element.children, offset);
    const segments = text && !isElement(text) ? this.page.segmentsOf(text, element) : [];
    const expressions = segments.flatMap(({ written }) => written ?? []);
    const code = expressions.find((expression) => contains(rangeOf(expression), offset));
    if (!code) throw new Unfixable('place');
    const draft = this.inExpression(code, element, offset, '');
    if (code !== expressions[0] && /^\p{Ll}/u.test(draft.text)) throw new Unfixable('fragment');
    return draft;
  }

  private ofSentence({ items }: Sentence<VueChild>, element: Element): Draft {
    if (ancestorsOf(element).some(({ name }) => name === 'pre' || name === 'textarea'))
      throw new Unfixable('whitespace');
    const outer = { start: items[0]?.start ?? 0, end: items.at(-1)?.end ?? 0 };
    const raw = this.source.slice(outer.start, outer.end);
    if (raw.includes('<!--')) throw new Unfixable('fragment');
    const blank = raw.replace(SPACE, (space) => ' '.repeat(space.length));
    const start = outer.start + blank.search(/[^ ]/);
    const end = outer.start + blank.split('').findLastIndex((character) => character !== ' ') + 1;
    const parts = items.map(({ part = '' }, index) => {
      if (typeof part !== 'string') return part;
      const headless = index ? part : part.replace(/^ /, '');
      return index < items.length - 1 ? headless : headless.replace(/ $/, '');
    });
    // Vue drops white space that stands alone at the edge of an element. In a line of text, that shows.
    const siblings = roleOfTag(element.name, true) === 'phrase' ? (element.parent?.children ?? []) : [];
    const shown = siblings.filter((sibling) => isElement(sibling) || sibling.text.trim());
    const keepsHead = start > outer.start && outer.start === element.content.start && shown.indexOf(element) > 0;
    const keepsTail = end < outer.end && outer.end === element.content.end && shown.slice(0, -1).includes(element);
    const [head, tail] = [keepsHead, keepsTail].map((isKept) => (isKept ? "{{ ' ' }}" : ''));
    return this.draft({ start, end }, parts, element, { before: `${head}{{ `, after: ` }}${tail}`, markupQuote: '' });
  }

  private sentenceAt(element: Element, offset: number): Sentence<VueChild> | undefined {
    const sentences =
      this.sentences.get(element) ?? sentencesIn(element.children.flatMap((child) => this.childrenOf(child, element)));
    this.sentences.set(element, sentences);
    return sentences.find(({ items }) => contains({ start: items[0]?.start, end: items.at(-1)?.end }, offset));
  }

  private childrenOf(node: Element | TextNode, parent: Element): VueChild[] {
    if (isElement(node)) {
      const isSlot = node.name === 'template' && node.attributes.some(({ name }) => /^(?:#|v-slot|slot$)/.test(name));
      const isIcon = node.name === 'i' && attributeOf(node, 'class');
      const role = isSlot ? 'block' : roleOfTag(node.name, node.children.length > 0 && !isIcon);
      const words = role === 'phrase' && !textContentOf(node).includes('{{') ? textContentOf(node) : undefined;
      return [{ start: node.start, end: node.end, role, words, isDecoration: isDecoration(node.name), isOpaque: true }];
    }
    return this.page.segmentsOf(node, parent).map(({ start, end, written }): VueChild => {
      if (!written) {
        const text = decoded(snippetOf(this.source, { start, end })).text.replace(SPACE, ' ');
        return { start, end, role: 'text', text, part: text };
      }
      const code = decoded(written).text.trim();
      const expression = tryParseExpression(code);
      const isOpaque = !expression || hasOwnWording(expression) || mayBeCondition(expression) || /\/[/*]/.test(code);
      return { start, end, role: 'value', isOpaque, part: expression && valueOf(expression, code) };
    });
  }
}
