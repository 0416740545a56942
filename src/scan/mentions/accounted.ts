import type { Text } from '../../../lexers/contract';
import type { Lines } from '../../../lexers/lines';
import { partsOf } from '../../../lexers/patterns';
import type { FoundString } from '../../../lexers/strings';
import type { LocatedUsage } from '../../model/usage';

/** How far from its start a usage may spell its strings. */
const MAX_DISTANCE = 2000;

/** Whether a usage that starts at `start` is still open at `offset`: no bracket or tag has closed it. */
function isOpenAt(source: string, start: number, offset: number): boolean {
  let depth = 0;
  for (const [sign] of source.slice(start, offset).matchAll(/'[^'\n]*'|"[^"\n]*"|[()[\]{}]|\/>|<\//g)) {
    if ('([{'.includes(sign)) depth += 1;
    else if (')]}'.includes(sign)) depth -= 1;
    if (depth < 0 || (depth === 0 && /^(?:\)|\/>|<\/)$/.test(sign))) return false;
  }
  return true;
}

/** The evaluator may have filled a pattern's holes. */
function isSpeltBy(value: unknown, text: Text): boolean {
  if (typeof text === 'string' || (typeof value !== 'string' && !Array.isArray(value))) return value === text;
  const written = partsOf(value).join('\0');
  return (
    written.startsWith(text[0] ?? '') &&
    written.endsWith(text.at(-1) ?? '') &&
    text.every((part) => written.includes(part))
  );
}

/**
 * Tells the strings of a file that its usages have accounted for. Those mention nothing more, or a key could never
 * leave a namespace. A usage whose `t` we can't place accounts for nothing: its namespace and prefix are guesses.
 */
export function accountedBy(usages: LocatedUsage[], source: string, lines: Lines): (found: FoundString) => boolean {
  const starts = usages.map(({ line, column }) => lines.offsetOf(line, column));
  return ({ text, offset }) => {
    const owners = usages.filter(({ key, defaultValue, namespace, context }, index) => {
      const start = starts[index] ?? 0;
      const isNear = start <= offset && offset - start < MAX_DISTANCE;
      return (
        isNear &&
        [key, defaultValue, namespace, context].some((value) => isSpeltBy(value, text)) &&
        isOpenAt(source, start, offset)
      );
    });
    return owners.some(({ keepOnly }) => !keepOnly) && !owners.some(({ isUnbound }) => isUnbound);
  };
}
