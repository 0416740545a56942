import { structuredPatch } from 'diff';
import { decode } from '../files/decode';
import type { FileStep } from '../files/write';
import { printable, shownPath } from '../model/wording';
import { paint } from './terminal';

const CONTEXT_LINES = 2;
/** Past this, a file is shown as rewritten whole. */
const MAX_CHANGED_LINES = 5000;
const STYLES = { '+': 'green', '-': 'red', '@': 'cyan' } as const;

function shown(line: string): string {
  const text = line.replace(/\r$/, '').split('\t').map(printable).join('\t');
  const style = STYLES[line[0] as keyof typeof STYLES];
  return style ? paint(process.stdout, style, text) : text;
}

function hunksOf({ path, before, after }: FileStep): string[] {
  const [old = '', now = ''] = [before, after].map((bytes) => bytes && decode(bytes, path).text);
  const patch = structuredPatch('', '', old, now, '', '', { context: CONTEXT_LINES, maxEditLength: MAX_CHANGED_LINES });
  if (!patch) return [`@@ More than ${MAX_CHANGED_LINES} lines change. @@`];
  // An empty range is named by the line before it.
  const range = (start: number, lines: number): string => `${lines ? start : start - 1},${lines}`;
  return patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
    ...lines,
  ]);
}

/** What some writes would do, as a unified diff. A file that is written in several steps is shown once. */
export function diffLines(writes: readonly FileStep[]): string[] {
  const whole = new Map<string, FileStep>();
  for (const write of writes) whole.set(write.path, { ...(whole.get(write.path) ?? write), after: write.after });
  return [...whole.values()].flatMap((write) => {
    const name = (bytes: Buffer | undefined): string => (bytes ? printable(shownPath(write.path)) : '/dev/null');
    const hunks = hunksOf(write);
    return hunks.length ? [`--- ${name(write.before)}`, `+++ ${name(write.after)}`, ...hunks.map(shown)] : [];
  });
}
