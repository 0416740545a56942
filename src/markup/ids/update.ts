import { type Attribute, attributeOf, type Element, isElement, parseElements } from '../../../lexers/html/document';
import { collecting, type Diagnostic, error, errorIn, Failure, messageOf, quote } from '../../model/diagnostics';
import type { IdFile, IdsOptions, IdTemplate } from '../../model/markup-options';
import { onPage, type Page } from '../pages';
import { newAttributeValue, type Replacement, rewriteBytes } from '../rewrite';
import { LocalizationKey } from './localization-key';
import { isIgnored } from './options';
import { prefixFilename } from './prefix-filename';

const CONTENT_TARGETS = ['text', 'html', 'append', 'prepend'];
const MAX_ATTEMPTS = 1_000_000;

/** Brings the ids of one page up to date. */
class PageIds {
  readonly knownIds = new Set<string>();
  readonly diagnostics: Diagnostic[] = [];
  private readonly root: Element;
  private readonly keyAttribute: string;
  private readonly usedIds = new Set<string>();
  private nextNumber = 0;

  constructor(
    readonly page: Page,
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
      if (
        isIgnored(this.options.ignore, 'tagName', element.name) ||
        element.name === 'script' ||
        element.name === 'style'
      )
        return [];
      const items = this.options.whitelist.filter(({ tagName }) => tagName.toLowerCase() === element.name);
      const attributes = items.flatMap(({ attrs = [] }) => [...attrs]);
      const stated = items.findLast((item) => item.content !== undefined)?.content;
      const content = stated ?? (items.length && !element.name.includes('-') ? 'text' : false);
      const key = this.keyOf(element);
      const before = key.format();
      this.check(element, key, attributes, content, items.length > 0);
      const renamed = new Map<string, string>();
      for (const name of attributes) this.updateAttribute(element, key, name, renamed);
      const hasText = content && (content === 'html' ? this.textsOf(element, true) : this.textsOf(element)).length > 0;
      if (hasText) this.assign(key, content, key.get('text') ?? key.get('html'), renamed);
      for (const id of renamed.values()) this.usedIds.add(id);
      const own = key.format() === before ? [] : [this.write(element, key.format())];
      // The markup inside is part of the one text.
      return hasText && content === 'html' ? own : [...own, ...this.replacements(element)];
    });
  }

  private keyOf(element: Element): LocalizationKey {
    return (this.options.LocalizationKey ?? LocalizationKey).parse(
      attributeOf(element, this.keyAttribute)?.value ?? '',
    );
  }

  private textsOf(element: Element, isDeep = false): string[] {
    const texts = element.children.flatMap((child) =>
      !isElement(child) ? [child.text.trim()] : isDeep ? this.textsOf(child, true) : [],
    );
    return texts.filter((text) => text && !isIgnored(this.options.ignore, 'content', text));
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

  private check(
    element: Element,
    key: LocalizationKey,
    attributes: string[],
    content: string | false,
    isListed: boolean,
  ): void {
    const tag = `<${element.name}>`;
    const hasText = this.textsOf(element).length > 0;
    if (hasText && !content)
      this.report(
        'illegalContent',
        `${tag} has a text, but its content is not whitelisted. Whitelist it, or ignore it.`,
        element.start,
      );
    if (hasText && content === 'text' && element.children.some(isElement)) {
      this.report(
        'mixedContent',
        `${tag} has both text and elements. Wrap the text, or whitelist it with content: 'html'.`,
        element.start,
      );
    }
    const isAllowed = (target: string): boolean =>
      CONTENT_TARGETS.includes(target) ? Boolean(content) : attributes.includes(target);
    const [illegal] = [...key.keys()].filter((target) => !isAllowed(target));
    if (illegal)
      this.report(
        'illegalAttribute',
        `${isListed ? `${quote(illegal)} of ` : ''}${tag} has an id, but is not whitelisted.`,
        element.start,
      );
  }

  private updateAttribute(element: Element, key: LocalizationKey, name: string, renamed: Map<string, string>): void {
    const attribute = attributeOf(element, name);
    if (!attribute) key.delete(name);
    else if (attribute.value.trim() && !isIgnored(this.options.ignore, 'attr', attribute.value))
      this.assign(key, name, key.get(name), renamed);
  }

  /** `renamed` holds the ids of one element, whose targets may share an id. */
  private assign(
    key: LocalizationKey,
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
        throw new Error(`idTemplate gave ${quote(String(id))}; an id has only letters, digits, "_", "." and "-".`);
      if (this.knownIds.has(id)) continue;
      this.knownIds.add(id);
      return id;
    }
    throw new Error('idTemplate gives no new id. It must use its first argument.');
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
  pages: { page: Page; file: IdFile }[],
  options: IdsOptions,
  diagnostics: Diagnostic[],
): (Buffer | undefined)[] {
  const template =
    options.idTemplate === 'prefixFilename'
      ? prefixFilename()
      : (options.idTemplate ?? ((x: number): string => `t${x}`));
  const guarded = <Result>(page: Page, step: () => Result): Result | undefined =>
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
