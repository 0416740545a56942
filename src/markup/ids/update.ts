import { type Attribute, attributeOf, type Element, isElement, parseElements } from '../../../lexers/html/document';
import { type Replacement, rewriteBytes } from '../../files/rewrite';
import { collecting, type Diagnostic, error, errorIn, Failure, messageOf, quote } from '../../model/diagnostics';
import type { IdFile, IdsOptions, IdTemplate, ParsedKeyAttribute } from '../../model/markup-options';
import { newAttributeValue } from '../attribute-value';
import { onPage, type HtmlFile } from '../pages';
import { LocalizationKey } from './localization-key';
import { isIgnored } from './options';
import { prefixFilename } from './prefix-filename';

const CONTENT_TARGETS = ['text', 'html', 'append', 'prepend'];
const MAX_ATTEMPTS = 1_000_000;

/** What the whitelist says of one tag. */
interface TagRule {
  attributes: string[];
  content: 'text' | 'html' | false;
}

/** Targets that `order` lacks come last. */
function putInOrder(key: ParsedKeyAttribute, order: string[]): void {
  const entries = new Map(key);
  key.clear();
  for (const target of new Set([...order, ...entries.keys()])) {
    const id = entries.get(target);
    if (id !== undefined) key.set(target, id);
  }
}

/** Brings the ids of one page up to date. */
class PageIds {
  readonly knownIds = new Set<string>();
  readonly diagnostics: Diagnostic[] = [];
  private readonly root: Element;
  private readonly keyAttribute: string;
  private readonly usedIds = new Set<string>();
  private nextNumber = 0;

  constructor(
    readonly page: HtmlFile,
    readonly file: IdFile,
    private readonly options: IdsOptions,
    private readonly template: IdTemplate,
  ) {
    const elements = parseElements(page.text);
    this.root = elements[0] as Element;
    this.keyAttribute = options.keyAttribute ?? 't';
    for (const element of elements) for (const id of this.keyOf(element).ids()) this.knownIds.add(id);
  }

  replacements(parent: Element = this.root): Replacement[] {
    return parent.children.filter(isElement).flatMap((element) => {
      if (this.isSkipped(element)) return [];
      const rule = this.ruleOf(element);
      const isOneText = rule?.content === 'html' && this.hasMarkupText(element);
      const own = this.update(element, rule, isOneText);
      // The markup inside is part of the one text.
      return isOneText ? own : [...own, ...this.replacements(element)];
    });
  }

  /** Nothing for a tag that is not whitelisted. */
  private ruleOf({ name }: Element): TagRule | undefined {
    const items = this.options.whitelist.filter(({ tagName }) => tagName.toLowerCase() === name);
    if (!items.length) return undefined;
    const stated = items.findLast((item) => item.content !== undefined)?.content;
    return {
      attributes: items.flatMap(({ attrs = [] }) => [...attrs]),
      content: stated ?? (name.includes('-') ? false : 'text'),
    };
  }

  /** Whether its content is a text with markup, and not just elements that get ids of their own. */
  private hasMarkupText(element: Element): boolean {
    const hasId = this.keyOf(element).has('html');
    const holdsText = (parent: Element): boolean =>
      this.hasText(parent) ||
      parent.children
        .filter(isElement)
        .some((child) => (hasId || !(this.ruleOf(child) || this.isSkipped(child))) && holdsText(child));
    return holdsText(element);
  }

  private update(element: Element, rule: TagRule | undefined, isOneText: boolean): Replacement[] {
    const written = attributeOf(element, this.keyAttribute)?.value;
    const isLeftAlone = written !== undefined && isIgnored(this.options.ignore, 'attr', written);
    const key = this.keyOf(element);
    this.check(element, isLeftAlone ? [] : [...key.keys()], rule);
    if (isLeftAlone || !rule) return [];
    const before = new Map(key);
    const renamed = new Map<string, string>();
    if (rule.content && (isOneText || this.hasText(element)))
      this.assign(key, rule.content, key.get('text') ?? key.get('html'), renamed);
    for (const name of rule.attributes) this.updateAttribute(element, key, name, renamed);
    for (const id of renamed.values()) this.usedIds.add(id);
    if (key.size === before.size && [...key].every(([target, id]) => before.get(target) === id)) return [];
    putInOrder(key, [...CONTENT_TARGETS, ...rule.attributes]);
    return [this.write(element, key.size ? key.format() : '')];
  }

  private isSkipped({ name }: Element): boolean {
    return name === 'script' || name === 'style' || isIgnored(this.options.ignore, 'tagName', name);
  }

  private keyOf(element: Element): ParsedKeyAttribute {
    return (this.options.LocalizationKey ?? LocalizationKey).parse(
      attributeOf(element, this.keyAttribute)?.value ?? '',
    );
  }

  private hasText({ children }: Element): boolean {
    return children.some(
      (child) => !isElement(child) && child.text.trim() && !isIgnored(this.options.ignore, 'content', child.text),
    );
  }

  private report(code: 'illegalContent' | 'illegalAttribute' | 'mixedContent', message: string, offset: number): void {
    const reaction = code === 'mixedContent' ? 'throw' : (this.options.exceptions?.[code] ?? 'throw');
    if (reaction === 'ignore') return;
    const diagnostic = errorIn(
      code.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`),
      message,
      this.page.file,
      this.page.text,
      offset,
    );
    this.diagnostics.push(reaction === 'warn' ? { ...diagnostic, severity: 'warning', frame: undefined } : diagnostic);
  }

  /** `targets` are those that have an id. */
  private check(element: Element, targets: string[], rule: TagRule | undefined): void {
    const { name, start, children } = element;
    const hasText = this.hasText(element);
    const isContent = (target: string): boolean => CONTENT_TARGETS.includes(target);
    if (hasText && !rule?.content) {
      const message = `<${name}> has a text, but its content is not whitelisted. Whitelist it, or ignore it.`;
      this.report('illegalContent', message, start);
    } else if (!rule) {
      if (targets.length) this.report('illegalAttribute', `<${name}> has an id, but is not whitelisted.`, start);
    } else if (!rule.content && targets.some(isContent)) {
      this.report('illegalContent', `The content of <${name}> has an id, but is not whitelisted.`, start);
    } else if (hasText && rule.content === 'text' && children.some(isElement)) {
      const message = `<${name}> has both text and elements. Wrap the text, or whitelist it with content: 'html'.`;
      this.report('mixedContent', message, start);
    }
    const illegal = rule && targets.find((target) => !isContent(target) && !rule.attributes.includes(target));
    if (illegal)
      this.report('illegalAttribute', `${quote(illegal)} of <${name}> has an id, but is not whitelisted.`, start);
  }

  private updateAttribute(element: Element, key: ParsedKeyAttribute, name: string, renamed: Map<string, string>): void {
    const attribute = attributeOf(element, name);
    if (!attribute || isIgnored(this.options.ignore, 'attr', attribute.value)) key.delete(name);
    else if (attribute.value.trim()) this.assign(key, name, key.get(name), renamed);
  }

  /** `renamed` holds the ids of one element, whose targets may share an id. */
  private assign(
    key: ParsedKeyAttribute,
    target: string,
    present: string | undefined,
    renamed: Map<string, string>,
  ): void {
    if (present?.includes('${')) return;
    const id = (present && renamed.get(present)) ?? (present && !this.usedIds.has(present) ? present : this.newId());
    renamed.set(present ?? id, id);
    if (key.get(target) !== id) key.set(target, id);
  }

  private newId(): string {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt += 1) {
      const id = this.template(this.nextNumber++, this.file, this.knownIds);
      if (typeof id !== 'string' || !/^[\w.-]+$/.test(id))
        throw new Error(
          `idTemplate gave the invalid id ${quote(String(id))}; an id has only letters, digits, "_", "." and "-".`,
        );
      if (this.knownIds.has(id)) continue;
      this.knownIds.add(id);
      return id;
    }
    throw new Error('idTemplate gives the same ids again. It must use its first argument.');
  }

  private write(element: Element, value: string): Replacement {
    const attribute = attributeOf(element, this.keyAttribute);
    const endOf = (previous?: Attribute): number => previous?.end ?? element.start + 1 + element.name.length;
    if (attribute && value) return newAttributeValue(attribute, value);
    if (attribute)
      return {
        start: endOf(element.attributes[element.attributes.indexOf(attribute) - 1]),
        end: attribute.end,
        text: '',
      };
    const start = endOf(element.attributes.at(-1));
    return { start, end: start, text: ` ${this.keyAttribute}="${value}"` };
  }
}

/** The new bytes of each page. Every page is read before any gets a new id, so that `onFile` sees them all. */
export function updateIds(
  pages: { page: HtmlFile; file: IdFile }[],
  options: IdsOptions,
  diagnostics: Diagnostic[],
): (Buffer | undefined)[] {
  const template =
    options.idTemplate === 'prefixFilename'
      ? prefixFilename()
      : (options.idTemplate ?? ((x: number): string => `t${x}`));
  const guarded = <Result>(page: HtmlFile, step: () => Result): Result | undefined =>
    collecting(diagnostics, () => {
      try {
        return onPage(page, step);
      } catch (thrown) {
        throw thrown instanceof Failure ? thrown : new Failure(error('config', messageOf(thrown), { file: page.file }));
      }
    });
  const all = pages.map(({ page, file }) => guarded(page, () => new PageIds(page, file, options, template)));
  for (const ids of all) if (ids) guarded(ids.page, () => (template as IdTemplate).onFile?.(ids.file, ids.knownIds));
  return all.map((ids) => {
    const replacements = ids && guarded(ids.page, () => ids.replacements());
    diagnostics.push(...(ids?.diagnostics ?? []));
    return replacements && rewriteBytes(ids.page.bytes, ids.page, replacements);
  });
}
