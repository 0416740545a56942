import type { Diagnostic } from '../model/diagnostics';
import { printable, shownPath } from '../model/wording';
import { formatDiagnostic } from './terminal';

export const REPORTERS = ['text', 'json', 'github'] as const;

/** What a command has to say. */
export interface Outcome {
  /** 0: done. 1: a check that was asked for failed. 2: bad usage, config or input. */
  exitCode: 0 | 1 | 2;
  diagnostics: Diagnostic[];
  /** The result in words. */
  lines?: string[];
  /** What the command makes, where that goes to stdout in place of a file. */
  product?: string | Buffer;
  /** The result as data. Each `file` in it is an absolute path. */
  data?: object;
  /** What `lines` says, place by place, for a reporter that annotates the code. */
  findings?: Diagnostic[];
}

export interface ReportOptions {
  reporter?: (typeof REPORTERS)[number];
  silent?: boolean;
  /** Default: those of the process. */
  streams?: Streams;
}

/** Where a report goes. */
export type Streams = Record<'stdout' | 'stderr', { write(text: string | Buffer): unknown }>;

function annotation({ severity, code, message, file, line, column, related = [] }: Diagnostic): string {
  const escape = (text: string, special: RegExp): string => printable(text.replace(special, encodeURIComponent));
  // GitHub takes paths from the root of the repository, wherever the step runs.
  const path = (absolute: string): string => shownPath(absolute, process.env.GITHUB_WORKSPACE);
  const properties = Object.entries({ file: file && path(file), line, col: column, title: code }).filter(
    ([, value]) => value !== undefined,
  );
  const places = related.map((place) => `\nSee also ${[path(place.file), place.line].filter(Boolean).join(':')}`);
  const head = properties.map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`).join(',');
  return `::${severity === 'info' ? 'notice' : severity} ${head}::${escape(message + places.join(''), /[%\r\n]/g)}`;
}

/** The runner reads a line of the log that starts with `::`, or holds `##[`, as a command. */
function inert(line: string): string {
  return line.replace(/^(\s*)::/, '$1: :').replaceAll('##[', '## [');
}

function print(stream: Streams['stdout'], lines: string[]): void {
  if (lines.length) stream.write(`${lines.join('\n')}\n`);
}

/** In a report, a place has a relative path, and a line and a column alone. */
function reported(this: object, name: string, value: unknown): unknown {
  if (name === 'range' && 'column' in this && typeof this.column === 'number') return undefined;
  return name === 'file' && typeof value === 'string' ? shownPath(value) : value;
}

export function report(
  { exitCode, diagnostics, lines = [], product, data, findings = [] }: Outcome,
  { reporter = 'text', silent, streams: { stdout, stderr } = process }: ReportOptions,
): void {
  if (reporter === 'json') {
    return print(stdout, [JSON.stringify({ exitCode, ...data, diagnostics }, reported, 2)]);
  }
  if (product) stdout.write(product);
  // Silence never hides why a run failed.
  const shown = silent && !exitCode ? [] : diagnostics;
  const result = silent && !exitCode ? [] : lines;
  if (reporter === 'github') return print(stdout, [...[...shown, ...findings].map(annotation), ...result.map(inert)]);
  print(stderr, shown.map(formatDiagnostic));
  print(exitCode === 2 || (silent && exitCode) ? stderr : stdout, result);
}
