import type { Range } from '../../../../lexers/contract';
import { attributeNamed } from '../../../../lexers/javascript/syntax/elements';
import { type Node, startOf } from '../../../../lexers/javascript/syntax/nodes';
import { parentOf } from '../../../../lexers/javascript/syntax/tree';
import { type Draft, type Drafter, type CodeStyle, Unfixable } from './draft';
import { transImportIn } from './import-conventions';
import { importing } from './imports';
import { isParent, type JsxChild, JsxChildren, type Parent, tagOf } from './jsx-children';
import { Message } from './message';
import { mayRunOnServer } from './packages';
import type { Script } from './parsed-sources';
import type { FixProject } from './project';
import type { Sentence } from './sentences';
import { comparedIn, partsOfString, wholeString, withChoices } from './strings';
import { indentAt, indenting, indentUnitOf, lineStartAt, styleOf } from './style';
import { TransText, valueIn } from './trans';
import { TranslatorSource } from './translator';

const IN_BRACES = { kind: 'call', before: '{', after: '}' } as const;

/** Fixes for JavaScript and TypeScript, with JSX. */
export class ScriptDrafter implements Drafter {
  private readonly style: CodeStyle;
  private readonly children: JsxChildren;
  private readonly translator: TranslatorSource;
  private readonly drafts = new Map<object, Draft>();

  constructor(
    private readonly script: Script,
    private readonly project: FixProject,
    { mayAddHooks = true } = {},
  ) {
    this.style = styleOf(script.module);
    this.children = new JsxChildren(script);
    this.translator = new TranslatorSource(script, project, this.style, mayAddHooks);
  }

  draftAt(offset: number): Draft {
    const node = this.script.module.innermostAt(offset);
    const text = node.type === 'JSXText' ? node : wholeString(node);
    const sentence = this.sentenceAround(withChoices(text));
    if (sentence && !sentence.isWhole) throw new Unfixable('fragment');
    const isAlone = sentence?.items.length === 1 && text.type !== 'JSXText';
    const subject = sentence && !isAlone ? sentence : text;
    const draft = this.drafts.get(subject) ?? ('items' in subject ? this.ofSentence(subject) : this.ofString(subject));
    this.drafts.set(subject, draft);
    return draft;
  }

  /** The outermost, since the words of a link belong to the sentence that the link is in. */
  private sentenceAround(child: Node): Sentence<JsxChild> | undefined {
    const parent = parentOf(child);
    if (!isParent(parent)) return undefined;
    const outer = this.sentenceAround(parent);
    const own = this.children.sentenceWith(child, parent);
    const isApart = this.children.of(parent).some(({ role }) => role === 'block');
    return isApart ? own : (outer ?? own);
  }

  private ofString(whole: Node): Draft {
    const { module } = this.script;
    const isAttribute = parentOf(whole)?.type === 'JSXAttribute';
    // Compilers differ in what they make of the line breaks of an attribute.
    const parts = partsOfString(whole).map((part) =>
      isAttribute && typeof part === 'string' ? part.replace(/\r?\n\s+/g, ' ') : part,
    );
    const message = Message.of(parts, this.project.config);
    if (this.continuesValue(whole, message.text)) throw new Unfixable('fragment');
    if (!isAttribute && comparedIn(module, message.text)) throw new Unfixable('compared');
    this.refuseOption(parentOf(withChoices(whole)));
    const { callee, additions } = this.translator.at(whole);
    const form = isAttribute
      ? IN_BRACES
      : { kind: 'call' as const, before: /\w/.test(module.source.charAt(startOf(whole) - 1)) ? ' ' : '' };
    return { start: startOf(whole), end: whole.end ?? 0, ...message, callee, additions, form, style: this.style };
  }

  /** As the noun does in `{n} {n === 1 ? 'item' : 'items'}`. */
  private continuesValue(whole: Node, text: string): boolean {
    const child = withChoices(whole);
    const parent = parentOf(child);
    const isValue = ({ node, role }: JsxChild): boolean => role === 'value' && startOf(node) < startOf(child);
    return /^\p{Ll}/u.test(text) && isParent(parent) && this.children.of(parent).some(isValue);
  }

  /** With no `value`, the text of an option is what its form sends. */
  private refuseOption(parent: Node | undefined): void {
    if (isParent(parent) && tagOf(parent) === 'option' && !attributeNamed(parent, 'value'))
      throw new Unfixable('compared');
  }

  private ofSentence({ items }: Sentence<JsxChild>): Draft {
    const [first, last] = [items[0], items.at(-1)] as [JsxChild, JsxChild];
    const parent = parentOf(first.node) as Parent;
    const range = { start: first.start, end: last.end };
    this.refuseOption(parent);
    if (items.some(({ node }) => isParent(node))) return this.inTrans(items, parent, range);
    const comment = this.script.module.ast.comments?.find(({ start = 0 }) => start > range.start && start < range.end);
    if (comment) throw new Unfixable('fragment');
    const message = Message.of(
      items.map(({ node, text }) => text ?? valueIn(node)),
      this.project.config,
    );
    const { callee, additions } = this.translator.at(parent);
    return { ...range, ...message, callee, additions, form: IN_BRACES, style: this.style };
  }

  private inTrans(items: JsxChild[], parent: Parent, { start, end }: Range): Draft {
    const { module, evaluator } = this.script;
    const { config, conventions, sources } = this.project;
    const { text, message, inner, hasStableText } = new TransText(items, this.children, config, evaluator);
    const { callee, additions, isWrapper } = this.translator.at(parent);
    const imported = transImportIn(this.script);
    if (!imported && mayRunOnServer(module, sources.context)) throw new Unfixable('server');
    const trans = imported ?? conventions.transFor(module.file);
    if (!trans || isWrapper) throw new Unfixable('noTrans');
    // Another tool's reading has its own ideas of such a key.
    const mayOmitKey = Boolean(config.app.adopt) && (evaluator.settings.options.fallbackKey ?? true) === true;
    const indent = indentAt(module.source, start);
    const hasOwnLines =
      lineStartAt(module.source, start) + indent.length === start && /^[ \t]*[\r\n]/.test(module.source.slice(end));
    const lines = hasOwnLines ? { start: start - indent.length, indent, step: indentUnitOf(module.source) } : undefined;
    return {
      start,
      end,
      text,
      values: message.values,
      callee,
      additions: [
        ...additions,
        ...importing(module, trans, parent, this.style),
        ...(hasOwnLines ? indenting(module, start, end) : []),
      ],
      form: { kind: 'trans', component: trans.local, lines, inner, hasStableText, mayOmitKey },
      style: this.style,
    };
  }
}
