import { nestedUsages, splitPlaceholders } from '../keys/nesting';
import type { Config } from '../model/config';
import type { Form, Key } from '../model/key';
import type { Inventory } from './inventory';

type Interpolation = Config['interpolation'];

const TAG = /<(\/?)([\w-]+)(?:\s[^<>]{0,500}?)?(\/?)>/g;
const VOID_TAG = /^(?:br|hr|img|wbr)$/i;
/** These stand for one number, or so few that a language may spell it out. */
const NEEDS_NO_COUNT: unknown[] = ['zero', 'one', 'two'];

/** The names of the values that a text shows, without their formats. */
export function variablesIn(text: string, interpolation: Interpolation): string[] {
  const { formatSeparator, unescapePrefix } = interpolation;
  return splitPlaceholders(text, interpolation).inner.map((inner) => {
    const name = inner.startsWith(unescapePrefix) ? inner.slice(unescapePrefix.length) : inner;
    return name.split(formatSeparator)[0]?.trim() ?? '';
  });
}

/** A word in angle brackets, as in `<none>`, is a text. */
function tagsIn(text: string, source: string): string[] {
  const found = [...text.matchAll(TAG)];
  const closed = new Set(found.filter(([, slash]) => slash).map(([, , name]) => name));
  return found.flatMap(([, slash, name = '', selfClosing]) => {
    if (slash) return [`</${name}>`];
    if (selfClosing || VOID_TAG.test(name)) return [`<${name}>`, `</${name}>`];
    return closed.has(name) || source.includes(`</${name}>`) || /^\d+$/.test(name) ? [`<${name}>`] : [];
  });
}

/** What a translation has to carry over: placeholders, tags and references. */
function marksIn(text: string, interpolation: Interpolation, source = ''): string[] {
  const { prefix, suffix, nestingPrefix, nestingSuffix } = interpolation;
  return [
    ...variablesIn(text, interpolation).map((name) => prefix + name + suffix),
    ...tagsIn(text, source),
    ...nestedUsages(text, interpolation).map(({ key }) => nestingPrefix + [key].flat().join('*') + nestingSuffix),
  ];
}

/** In words, how a translation's marks differ from those of its source; nothing if they don't. */
export function mismatchOf(inventory: Inventory, key: Key, form: Form, translation: string): string | undefined {
  const { config } = inventory;
  const { interpolation, primaryLocale } = config;
  const source = inventory.sourceOf(key, form);
  if (source === undefined) return undefined;
  // Languages cut plurals differently, so a form may have what any source form has, and must have what all have.
  const sources = [
    source,
    ...inventory.formsOf(key, primaryLocale).flatMap((other) => inventory.sourceOf(key, other) ?? []),
  ];
  const marks = sources.map((text) => marksIn(text, interpolation));
  const count = key.plural && `${interpolation.prefix}count${interpolation.suffix}`;
  const isRequired = (mark: string): boolean =>
    mark === count ? !NEEDS_NO_COUNT.includes(form.category) : marks.every((list) => list.includes(mark));
  const own = marksIn(translation, interpolation, source);
  const lacking = new Set(marks[0]?.filter((mark) => isRequired(mark) && !own.includes(mark)));
  const extra = new Set(own.filter((mark) => mark !== count && !marks.flat().includes(mark)));
  const parts = [
    ...(lacking.size ? [`lacks ${[...lacking].join(' ')}`] : []),
    ...(extra.size ? [`has ${[...extra].join(' ')}, which is not in the ${primaryLocale} text`] : []),
  ];
  return parts.join(', and ') || undefined;
}
