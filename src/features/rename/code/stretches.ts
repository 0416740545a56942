import type { KeyText, Spelling } from '../../../../lexers/contract';
import { group } from '../../../../lexers/group';
import { escapeRegExp, flatText, HOLE } from '../../../../lexers/patterns';
import type { TracedSpelling } from '../../../../lexers/tracing';
import type { LocatedUsage } from '../../../model/usage';

export type Located = TracedSpelling & { file: string };

/** A range of a text that can be rewritten. */
export interface Stretch {
  start: number;
  end: number;
  /** Each gives all of it, on another way through the code; unless they are the members of a selector, in a row. */
  spellings: Located[];
  isSelector?: boolean;
}

/** A text of a usage as the code puts it together, with `HOLE` for what is known only at run time. */
export interface WrittenText {
  text: string;
  stretches: Stretch[];
}

/** More than this many would have to change only where a name is hardly the same. */
const MAX_CHANGED = 3;
const MAX_CHOICES = 12;

export function spellingId({ file, offset }: Pick<Located, 'file' | 'offset'>): string {
  return `${file}:${offset}`;
}

export function liesInCall({ file, offset }: Located, usage: LocatedUsage): boolean {
  return file === usage.file && usage.range.start <= offset && offset <= usage.range.end;
}

function joinMembers(stretches: Stretch[], separator: string): Stretch[] {
  const joined: Stretch[] = [];
  for (const stretch of stretches) {
    const last = joined.at(-1);
    if (last?.isSelector && stretch.isSelector && last.end + separator.length === stretch.start)
      joined[joined.length - 1] = { ...last, end: stretch.end, spellings: [...last.spellings, ...stretch.spellings] };
    else joined.push(stretch);
  }
  return joined;
}

/** Some texts of a usage, joined as the runtime joins a prefix to its key. */
export function writtenOf(
  usage: LocatedUsage,
  fields: Spelling['of'][],
  separator: string,
  isMember: (spelling: Located) => boolean,
): WrittenText {
  const texts: string[] = [];
  const stretches = fields.flatMap((of) => {
    const value: KeyText | undefined = usage[of];
    const segments = !value ? [] : typeof value === 'object' && 'path' in value ? value.path : [value];
    const own = segments.flatMap((segment, index) => {
      const base = texts.reduce((length, text) => length + text.length + separator.length, 0);
      const text = flatText(segment);
      texts.push(text);
      const here = (usage.spellings ?? [])
        .filter((item) => item.of === of && (item.segment ?? 0) === index && !item.around)
        .filter((item) => text.startsWith(item.text, item.at ?? 0))
        .map((item): Located => ({ ...item, file: item.file ?? usage.file }));
      const distinct = [...new Map(here.map((item) => [`${spellingId(item)} ${item.at}`, item])).values()];
      return [...group(distinct, (item) => `${item.at ?? 0} ${item.text.length}`).values()].map(
        (spellings): Stretch => {
          const [first, second] = spellings as [Located, ...Located[]];
          const start = base + (first.at ?? 0);
          const isSelector = !second && first.text === text && isMember(first);
          return { start, end: start + first.text.length, spellings, isSelector };
        },
      );
    });
    return joinMembers(own, separator);
  });
  return { text: texts.join(separator), stretches: stretches.sort((a, b) => a.start - b.start || a.end - b.end) };
}

function* choices<Item>(items: Item[], size: number): Generator<Item[]> {
  if (!size) return yield [];
  for (const [index, item] of items.entries())
    for (const rest of choices(items.slice(index + 1), size - 1)) yield [item, ...rest];
}

/**
 * The new text of as few stretches as make `written` into `wanted`. `settled` gives what other usages need a stretch to
 * be. Of several ways, one wins that changes the character at `focus`.
 */
export function rewriting(
  { text, stretches }: WrittenText,
  wanted: string,
  focus: number,
  settled: (stretch: Stretch) => string | undefined,
): Map<Stretch, string> | undefined {
  const given = stretches.filter((item) => ![undefined, text.slice(item.start, item.end)].includes(settled(item)));
  const distance = ({ start, end }: Stretch): number =>
    Math.max(0, start - focus, focus - end + 1) + Number(start === end) / 2;
  const free = stretches
    .filter((item) => settled(item) === undefined)
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MAX_CHOICES);
  for (let size = 0; size <= MAX_CHANGED; size += 1) {
    for (const chosen of choices(free, size)) {
      const changing = stretches.filter((item) => given.includes(item) || chosen.includes(item));
      if (changing.some((item, index) => item.start < (changing[index - 1]?.end ?? 0))) continue;
      const parts = changing.map((item, index) => {
        const fixed = settled(item);
        const before = escapeRegExp(text.slice(changing[index - 1]?.end ?? 0, item.start));
        return `${before}(${fixed === undefined ? `[^${HOLE}]*` : escapeRegExp(fixed)})`;
      });
      const match = new RegExp(`^${parts.join('')}${escapeRegExp(text.slice(changing.at(-1)?.end ?? 0))}$`).exec(
        wanted,
      );
      if (match) return new Map(changing.map((item, index) => [item, match[index + 1] ?? '']));
    }
  }
  return undefined;
}
