import { sep } from 'node:path';
import type { Config } from '../../model/config';
import type { Diagnostic } from '../../model/diagnostics';
import type { Conflicts, Order, Reuse } from '../../model/strategies';

/** Folder by folder, whatever the case. */
export function alphabetically(files: string[]): string[] {
  const { compare } = new Intl.Collator('en');
  const bySegments = (a: string[], b: string[]): number => {
    const index = a.findIndex((segment, position) => segment !== b[position]);
    return compare(a[index] ?? '', b[index] ?? '');
  };
  return files
    .map((file) => file.split(sep))
    .sort(bySegments)
    .map((segments) => segments.join(sep));
}

/** The order of a JavaScript object: whole numbers first, and all else as it stands. */
export function integersFirst(a: string, b: string): number {
  const rank = (key: string): number =>
    /^(?:0|[1-9]\d{0,9})$/.test(key) ? Math.min(Number(key), 2 ** 32 - 1) : 2 ** 32 - 1;
  return rank(a) - rank(b);
}

/** A new entry goes behind the one that comes before it in the code. */
export const inSourceOrder: Order['placeAdded'] = (entries, inCode) => entries.placeAdded([...inCode]);

/** With `inferKeys: 'add'` a project leaves its tool's reading, and the texts that it misplaced follow their keys. */
export function reuseOf({ reuse, inferKeys }: Config, restoresAlways = false): Reuse {
  if (inferKeys !== 'add') return restoresAlways ? reuse : { ...reuse, restored: () => [] };
  return { ...reuse, formerNames: (key) => [key.name, ...key.usages.flatMap((usage) => usage.formerName ?? [])] };
}

/** Only these codes are warnings, which can fail a run. The others are notes. */
export function warningOnlyOf(codes: string[]): Conflicts['grade'] {
  const isNote = ({ severity, code }: Diagnostic): boolean => severity === 'warning' && !codes.includes(code);
  return (diagnostics) => diagnostics.map((item) => (isNote(item) ? { ...item, severity: 'info' } : item));
}

/** An object stays where the code asks for a text, and draws no warning. */
export function keepingObjects({ grade, ...conflicts }: Conflicts): Conflicts {
  return {
    ...conflicts,
    kept: (readable) => ({ ...readable, subtree: true }),
    grade: (diagnostics) => grade(diagnostics.filter(({ code }) => code !== 'object-key')),
  };
}
