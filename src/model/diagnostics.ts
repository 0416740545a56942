import type { Range } from '../../lexers/contract';
import { Lines } from '../../lexers/lines';

export interface Place {
  /** An absolute path. */
  file: string;
  line?: number;
  column?: number;
  /** It starts at that line and column. */
  range?: Range;
}

/** A place with no extent. */
export type Point = Required<Omit<Place, 'range'>>;

/** For what stands in a file, though nothing tells where. */
export const FILE_START = { line: 1, column: 1, range: { start: 0, end: 0 } };

export interface Diagnostic extends Partial<Place> {
  severity: 'error' | 'warning' | 'info';
  /** Stays the same from release to release. */
  code: string;
  /** The cause, and how to mend it. */
  message: string;
  /** Other places that are part of the cause. */
  related?: Place[];
  /** The lines around the place. */
  frame?: string;
}

/** A user's mistake: it is reported, with no stack trace. */
export class Failure extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(
      diagnostics
        .map(({ file, line, message }) => (file ? `${file}${line ? `:${line}` : ''}: ${message}` : message))
        .join('\n'),
    );
    this.diagnostics = diagnostics;
  }
}

function placeOf({ file, line, column, range }: Partial<Place> = {}): Partial<Place> {
  if (file === '') return {};
  return { ...(file && { file }), ...(line && { line, column }), ...(range && { range }) };
}

export function error(code: string, message: string, place?: Partial<Place>): Diagnostic {
  return { severity: 'error', code, message, ...placeOf(place) };
}

export function warning(code: string, message: string, place?: Partial<Place>, ...others: Place[]): Diagnostic {
  const related = others.filter(({ file }) => file).map((other) => placeOf(other) as Place);
  return { severity: 'warning', code, message, ...placeOf(place), ...(related.length && { related }) };
}

export function info(code: string, message: string, place?: Partial<Place>): Diagnostic {
  return { severity: 'info', code, message, ...placeOf(place) };
}

/** The same for all that stands at one place. */
export function placeId({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** What several projects say, without that which an earlier one has said, as of a file that both read. */
export function distinct(lists: Diagnostic[][]): Diagnostic[] {
  const said = new Set<string>();
  const idOf = ({ file, line, column, message }: Diagnostic): string => [file, line, column, message].join('\0');
  return lists.flatMap((list, index) => {
    const news = index ? list.filter((diagnostic) => !said.has(idOf(diagnostic))) : list;
    if (index < lists.length - 1) for (const diagnostic of news) said.add(idOf(diagnostic));
    return news;
  });
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}

export function throwErrors(diagnostics: readonly Diagnostic[]): void {
  if (hasErrors(diagnostics)) throw new Failure(...diagnostics.filter(({ severity }) => severity === 'error'));
}

export function messageOf(thrown: unknown): string {
  return String((thrown as Error | undefined)?.message ?? thrown);
}

/** Runs one step of many, so that every failure is listed and not only the first. */
export function collecting<Result>(diagnostics: Diagnostic[], step: () => Result): Result | undefined {
  try {
    return step();
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    diagnostics.push(...thrown.diagnostics);
    return undefined;
  }
}

/** A key or a text inside a message. */
export function quote(text: string): string {
  return `"${text.length > 120 ? `${text.slice(0, 119)}…` : text}"`;
}

const FRAME_WIDTH = 100;

function codeFrame(lines: Lines, line: number, column: number): string {
  // A minified file is one long line: show the part around the column.
  const from = Math.max(0, column - FRAME_WIDTH + 20);
  const width = String(line + 1).length;
  return [line - 2, line - 1, line, line + 1]
    .flatMap((number) => {
      const text = lines
        .textOf(number)
        ?.slice(from, from + FRAME_WIDTH)
        .replaceAll('\t', ' ');
      if (text === undefined || (number > line && !text)) return [];
      const row = `${number === line ? '>' : ' '} ${String(number).padStart(width)} | ${text}`;
      return number === line ? [row, `  ${' '.repeat(width)} | ${' '.repeat(column - from - 1)}^`] : [row];
    })
    .join('\n');
}

/** An error at an offset of a file's text, with a code frame. */
export function errorIn(
  code: string,
  message: string,
  file: string,
  text: string,
  offset = 0,
  end?: number,
): Diagnostic {
  const lines = new Lines(text);
  const { line, column } = lines.positionOf(offset);
  const range = end === undefined ? undefined : { start: offset, end };
  return { ...error(code, message, { file, line, column, range }), frame: codeFrame(lines, line, column) };
}
