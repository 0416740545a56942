import { isText, type Module } from '../../../../lexers/javascript/syntax/module';
import type { Addition, CodeStyle } from './draft';

export function lineEndOf(source: string): string {
  return /\r\n?|\n/.exec(source)?.[0] ?? '\n';
}

export function styleOf({ source, ast }: Module): CodeStyle {
  const count = (pattern: RegExp): number => source.match(pattern)?.length ?? 0;
  const surplus = (before: string): number => count(RegExp(`${before}"`, 'g')) - count(RegExp(`${before}'`, 'g'));
  // JSX has double quotes in any style, so only those of imports count, or else those of arguments and values.
  const isDouble = (surplus('from ') || surplus('(?:[:=] |\\()')) > 0;
  const hasSemicolons = /;\s*$/m.test(source) || !ast.program.body.length;
  return { quote: isDouble ? '"' : "'", semicolon: hasSemicolons ? ';' : '', lineEnd: lineEndOf(source) };
}

export function lineStartAt(source: string, offset: number): number {
  let start = offset;
  while (start > 0 && !/[\r\n]/.test(source.charAt(start - 1))) start -= 1;
  return start;
}

/** That of the line which holds the offset. */
export function indentAt(source: string, offset: number): string {
  return /^[ \t]*/.exec(source.slice(lineStartAt(source, offset), offset))?.[0] ?? '';
}

export function indentUnitOf(source: string): string {
  return /[{(>]\r?\n(\t| +)[^\s*]/.exec(source)?.[1] ?? '  ';
}

/** Moves the lines of a range in by one step, but for its first. A line that starts in a string is part of its value. */
export function indenting(module: Module, start: number, end: number): Addition[] {
  const item = indentUnitOf(module.source);
  return [...module.source.slice(start, end).matchAll(/\n(?=[^\r\n])/g)].flatMap(({ index }) => {
    const node = module.innermostAt(start + index);
    return node.type === 'JSXText' || !isText(node) ? { at: start + index + 1, item, owner: start } : [];
  });
}
