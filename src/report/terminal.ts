import { styleText } from 'node:util';
import type { Diagnostic } from '../model/diagnostics';
import { printable, shownPlace } from '../model/wording';

type TextStyle = Parameters<typeof styleText>[0];

export function paint(stream: NodeJS.WriteStream, style: TextStyle, text: string): string {
  return stream.isTTY && stream.hasColors() ? styleText(style, text) : text;
}

const SEVERITY_STYLES = { error: 'red', warning: 'yellow', info: 'cyan' } as const;

export function formatDiagnostic({
  severity,
  code,
  message,
  related = [],
  frame,
  file,
  ...position
}: Diagnostic): string {
  const label = paint(process.stderr, SEVERITY_STYLES[severity], severity);
  return [
    `${file ? `${shownPlace({ file, ...position })}: ` : ''}${label}: ${printable(message)} ${paint(process.stderr, 'dim', `[${code}]`)}`,
    ...related.map((place) => `  see also ${shownPlace(place)}`),
    ...(frame?.split('\n').map((line) => `  ${printable(line)}`) ?? []),
  ].join('\n');
}
