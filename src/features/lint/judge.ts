import type { Finding, Span } from './finding';
import { NEEDS } from './places';
import type { Candidate, Reading } from './reading';
import type { LintSettings } from './settings';
import type { UsageStatistics } from './usage-statistics';

/** The strings that look enough like language for their place. Some may yet turn out to be keys. */
export function suspectsIn({ candidates }: Reading, statistics: UsageStatistics, settings: LintSettings): Candidate[] {
  // A function is handed `ON` or `DELETE` as a command, whatever it is called.
  const isCommand = ({ destination, text }: Candidate): boolean =>
    Boolean(destination.isArgument) && /^(?!OK$)[A-Z]+$/.test(text);
  const suspects = candidates
    .filter(({ shape, destination, text }) => shape >= statistics.needOf(destination) && !settings.ignoresText(text))
    .filter((candidate) => !isCommand(candidate));
  const isGuess = ({ destination }: Candidate): boolean =>
    Boolean(destination.isArgument) && statistics.needOf(destination) === NEEDS.unknown;
  return suspects.map((suspect) => (isGuess(suspect) ? { ...suspect, isGuess: true } : suspect));
}

/** In source order. */
export function findingsOf(
  file: string,
  texts: Span[],
  { splitSentences }: Reading,
  { config }: LintSettings,
): Finding[] {
  const as =
    (code: Finding['code']) =>
    ({ line, column, start, end, text, isGuess }: Span & Pick<Finding, 'isGuess'>): Finding => ({
      code,
      file,
      line,
      column,
      start,
      end,
      text,
      ...(isGuess && { isGuess }),
    });
  const splits = config.lint.splitSentences === 'off' ? [] : splitSentences;
  return [...texts.map(as('hardcoded-text')), ...splits.map(as('split-sentence'))].sort((a, b) => a.start - b.start);
}
