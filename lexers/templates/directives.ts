import { type Attribute, attributeOf, type Element } from '../html/document';

/** Vue's `:title`, Angular's `[title]` and Aurelia's `title.bind`. */
const BINDING =
  /^(?:(?:v-bind)?:([\w-]+)[\w.]*|\[(?:attr\.)?([\w.-]+)\]|([\w-]+)\.(?:bind|one-time|one-way|to-view)|v-(text|html|tooltip)[\w.:-]*)$/;
const HANDLER = /^(?:@\w+(?=$|[.:-])|v-on:|\(.*\)$|on[a-z]+$)|\.(?:trigger|delegate)$/;
const DIRECTIVE = /^(?:v-|[#*[(:])|\./;

/** What an attribute is to whichever framework reads it. */
export interface AttributeRole {
  /** A binding's value is an expression, and a handler's is run. A `directive` has a syntax of its own. */
  kind: 'plain' | 'binding' | 'handler' | 'directive';
  /** That of the attribute or prop that it sets. */
  name: string;
}

export function roleOfAttribute({ rawName, value }: Attribute): AttributeRole {
  const bound = BINDING.exec(rawName)?.slice(1).find(Boolean);
  if (bound) return { kind: 'binding', name: bound };
  const name = rawName.replace(/^@/, '');
  // Ember passes arguments as `@title="…"`, where Vue has a handler.
  if (HANDLER.test(rawName) && (name === rawName || /\(|=/.test(value))) return { kind: 'handler', name };
  return { kind: DIRECTIVE.test(name) ? 'directive' : 'plain', name };
}

export function isVueDirective({ name }: Attribute): boolean {
  return /^(?:[:@.#]|v-)/.test(name);
}

/** The directives that declare names for what is in an element. */
export function vueScopesOf(element: Element): { loop?: Attribute; slot?: Attribute } {
  return {
    loop: attributeOf(element, 'v-for'),
    slot: element.attributes.find(({ name }) => /^(?:#|v-slot|slot-scope$)/.test(name)),
  };
}
