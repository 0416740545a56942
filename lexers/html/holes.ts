import type { Text, Usage } from '../contract';
import { escapeRegExp, fromParts, partsOf } from '../patterns';

/** Stands in markup for a value that a template fills in. It is a name, so a script around it still parses. */
export const VALUE_HOLE = '$_hole_$';
/** Stands for a tag such as `if`, which prints nothing. It is a comment to a script, and parts two attributes. */
export const CONTROL_HOLE = ' /*_hole_*/ ';

const CONTROL = ` ?${escapeRegExp(CONTROL_HOLE.trim())} ?`;
/** What stands between two control tags may be left out or repeated. */
const HOLE = new RegExp(`${escapeRegExp(VALUE_HOLE)}|${CONTROL}(?:[^]*${CONTROL})?`);

export function hasHole(value: unknown): boolean {
  return typeof value === 'string' && HOLE.test(value);
}

export function withoutHoles(text: string, replacement: string): string {
  return text.includes('_hole_') ? text.split(HOLE).join(replacement) : text;
}

function patternOf(text: Text): Text {
  return fromParts(partsOf(text).flatMap((part) => part.split(HOLE)));
}

/** The usage with patterns for its holes. A default with a hole is known only at run time. */
export function withHolesOpen(usage: Usage): Usage {
  const { key, namespace, context, defaultValue, spellings } = usage;
  return {
    ...usage,
    key: typeof key === 'string' || Array.isArray(key) ? patternOf(key) : key,
    ...(namespace && { namespace: patternOf(namespace) }),
    ...(context && { context: patternOf(context) }),
    ...(hasHole(defaultValue) && { defaultValue: undefined, hasRuntimeDefault: true }),
    ...(spellings && { spellings: spellings.map((item) => ({ ...item, text: item.text.split(HOLE)[0] ?? '' })) }),
  };
}
