import { fieldsOf } from './project-files';

/** Whether a condition of `exports` or `imports` holds. */
export type Holds = (condition: string) => boolean;

/** The entry that a request falls under, and what its `*` stands for. An exact key wins, then the longest start. */
function entryFor(request: string, map: unknown): { value: unknown; star?: string } | undefined {
  const entries = fieldsOf(map);
  if (Object.hasOwn(entries, request)) return { value: entries[request] };
  const fits = (key: string): boolean => {
    const at = key.indexOf('*');
    const isLongEnough = at >= 0 && request.length >= key.length - 1;
    return isLongEnough && request.startsWith(key.slice(0, at)) && request.endsWith(key.slice(at + 1));
  };
  const [key] = Object.keys(entries)
    .filter(fits)
    .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length);
  if (key === undefined) return undefined;
  const at = key.indexOf('*');
  return { value: entries[key], star: request.slice(at, at + request.length - key.length + 1) };
}

/** `exports` may leave out the subpath `.`, if it has no other. */
export function subpathsOf(exports: unknown): unknown {
  return Object.keys(fieldsOf(exports)).some((key) => key.startsWith('.')) ? exports : { '.': exports };
}

/** Null stands for a target that is barred. */
function leavesOf(value: unknown, holds: Holds): (string | null)[] {
  if (typeof value === 'string' || value === null) return [value];
  if (Array.isArray(value)) return value.flatMap((item) => leavesOf(item ?? [], holds));
  return Object.entries(fieldsOf(value)).flatMap(([key, inner]) => (holds(key) ? leavesOf(inner, holds) : []));
}

/**
 * The targets of a request in `exports`, `imports` or a tsconfig's `paths`, the strongest first. Node stops at the
 * first, but here that one may not be built yet.
 */
export function targetsIn(map: unknown, request: string, holds: Holds = () => false): string[] {
  const { value, star } = entryFor(request, map) ?? {};
  const targets: string[] = [];
  for (const leaf of leavesOf(value, holds)) {
    if (leaf === null) break;
    targets.push(star === undefined ? leaf : leaf.replaceAll('*', () => star));
  }
  return targets;
}
