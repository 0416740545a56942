import { CATEGORIES, parseId, withoutCategory } from './suffixes';

/** The order of `sort()` with no argument. */
export function byCodeUnits(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** Alphabetical, with the forms of a plural together and in the order of their numbers. */
export function keyOrder(
  pluralSeparator: string | false,
  { groupsOrdinals = true } = {},
): (a: string, b: string) => number {
  const known = new Map<string, [string, number]>();
  let collator: Intl.Collator | undefined;
  const split = (key: string): [string, number] => {
    let parts = known.get(key);
    if (!parts) {
      const { stem, kind, category } = parseId(key, { pluralSeparator });
      const rank = category ? CATEGORIES.indexOf(category) : -1;
      const name = withoutCategory(key, { pluralSeparator });
      known.set(key, (parts = kind === 'ordinal' && groupsOrdinals ? [stem, rank + CATEGORIES.length] : [name, rank]));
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
