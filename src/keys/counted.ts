import { fromParts, partsOf } from '../../lexers/patterns';
import type { Config } from '../model/config';
import type { LocatedUsage } from '../model/usage';
import { parseId } from './suffixes';

const INTERVAL = '_interval';

function namesOneForm(key: string, { pluralSeparator, compatibilityJSON }: Config): boolean {
  const { suffix, category } = parseId(key, { pluralSeparator });
  return compatibilityJSON === 'v4' ? Boolean(pluralSeparator && category) : suffix.endsWith('plural');
}

/**
 * What a usage with a count comes to. Not every count asks for plural forms of its key.
 * `hasIntervals` is whether the app runs the interval plugin on every text.
 */
export function countedReadings(usage: LocatedUsage, config: Config, hasIntervals: boolean): LocatedUsage[] {
  const { key, options } = usage;
  const single = { ...usage, count: undefined, ordinal: undefined };
  const parts = typeof key === 'object' && 'path' in key ? [] : partsOf(key);
  if (String(options?.postProcess).includes('interval') || (hasIntervals && parts.at(-1)?.endsWith(INTERVAL))) {
    // The plugin picks among the forms in one text. Where none fits, it looks up the plain plural.
    const plain = parts.length
      ? [{ ...usage, key: fromParts(parts.map((part) => part.replace(INTERVAL, ''))), keepOnly: true }]
      : [];
    return [single, { ...usage, keepOnly: true }, ...plain];
  }
  // With open options, a key that merely ends like a form keeps the forms that it has, and gets no bare entry.
  return typeof key === 'string' && namesOneForm(key, config) ? [{ ...single, openOptions: true }] : [usage];
}
