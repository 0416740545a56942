import { escapeRegExp } from '../../lexers/patterns';
import { CATEGORIES } from './plurals';

/** The order of `sort()` with no argument. */
export function byCodeUnits(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** Alphabetical, with the forms of a plural together and in the order of their numbers. */
export function keyOrder(
  pluralSeparator: string | false,
  { groupsOrdinals = true } = {},
): (a: string, b: string) => number {
  const separator = escapeRegExp(pluralSeparator || '_');
  const suffix = new RegExp(`(${groupsOrdinals ? `${separator}ordinal` : ''})?${separator}(${CATEGORIES.join('|')})$`);
  const known = new Map<string, [string, number]>();
  let collator: Intl.Collator | undefined;
  const split = (key: string): [string, number] => {
    let parts = known.get(key);
    if (!parts) {
      const match = suffix.exec(key);
      const rank = match
        ? (CATEGORIES as readonly unknown[]).indexOf(match[2]) + (match[1] ? CATEGORIES.length : 0)
        : -1;
      known.set(key, (parts = [key.slice(0, match?.index), rank]));
    }
    return parts;
  };
  return (a, b) => {
    const [[stemA, rankA], [stemB, rankB]] = [split(a), split(b)];
    // A fixed locale: the order must not depend on the machine.
    collator ??= new Intl.Collator('en');
    return collator.compare(stemA, stemB) || byCodeUnits(stemA, stemB) || rankA - rankB;
  };
}
