import { resolve } from 'node:path';
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { group } from '../../../lexers/group';
import { withLineEndsOf } from '../../../lexers/lines';
import { isRecord } from '../../config/checks';
import { decode } from '../../files/decode';
import type { Files } from '../../files/files';
import { byCodeUnits } from '../../keys/order';
import type { FileWrite } from '../../model/change';
import type { Config } from '../../model/config';
import { errorIn, Failure, quote } from '../../model/diagnostics';
import { shownPath } from '../../model/wording';
import type { Finding } from './finding';
import { collapsed } from './read/notes';

/** How often a file has each finding, by `code: text`. No line is stored, so code may move. */
type Counts = Map<string, number>;

/** i18next-cli's entries for split sentences hold a message in place of the text, so each stands for any. */
const ANY_SPLIT = 'split-sentence';

export function baselinePathOf({ root, lint }: Config): string {
  return resolve(root, lint.baseline ?? 'i18next-lint-baseline.json');
}

function entryOf({ code, text }: Finding): string {
  return `${code}: ${text}`;
}

/** i18next-cli writes the same format with other codes, and texts as they stand in the source. */
function inOurTerms(entry: string): string {
  return entry.startsWith('concatenation: ') ? ANY_SPLIT : collapsed(entry.replace(/^hardcoded: /, 'hardcoded-text: '));
}

function parseBaseline(text: string, file: string): Map<string, Counts> {
  const refuse = (cause: string, offset: number): Failure =>
    new Failure(
      errorIn(
        'baseline',
        `${cause} Mend it, or write it anew with lint --update-baseline.`,
        file,
        text,
        Math.max(0, offset),
      ),
    );
  const errors: ParseError[] = [];
  let files: unknown;
  try {
    files = parse(text, errors);
  } catch {
    throw refuse('The baseline is nested too deeply.', 0);
  }
  if (errors[0]) throw refuse(`The baseline is not JSON: ${printParseErrorCode(errors[0].error)}.`, errors[0].offset);
  if (!isRecord(files)) throw refuse('The baseline must be an object of files.', 0);
  return new Map(
    Object.entries(files).map(([name, counts]) => {
      if (!isRecord(counts) || !Object.values(counts).every((count) => Number.isInteger(count) && Number(count) >= 0))
        throw refuse(
          `${quote(name)} must have an object of findings, each with its count.`,
          text.indexOf(JSON.stringify(name)),
        );
      return [name, new Map(Object.entries(counts as Record<string, number>))];
    }),
  );
}

/** The findings that a project has accepted for now. */
export class Baseline {
  readonly path: string;
  private readonly bytes: Buffer | undefined;
  private parsed?: Map<string, Counts>;

  /** With no file, it is empty. */
  constructor(
    private readonly config: Config,
    files: Files,
  ) {
    this.path = baselinePathOf(config);
    this.bytes = files.read(this.path)?.bytes;
  }

  /** Parsed at first use, so that one with a merge conflict in it can be written anew. */
  private get files(): Map<string, Counts> {
    return (this.parsed ??= this.bytes ? parseBaseline(decode(this.bytes, this.path).text, this.path) : new Map());
  }

  /** The findings that it doesn't hold, and how many of its entries for the `checked` files no longer occur. */
  compare(findings: Finding[], checked: string[]): { fresh: Finding[]; stale: number } {
    const left = new Map(checked.map((file) => [file, this.countsOf(file)]));
    const takes = (counts: Counts | undefined, entry: string): boolean =>
      Boolean(counts?.get(entry) && counts.set(entry, (counts.get(entry) ?? 0) - 1));
    const fresh = findings.filter((finding) => {
      const counts = left.get(finding.file);
      return !takes(counts, entryOf(finding)) && !(finding.code === ANY_SPLIT && takes(counts, ANY_SPLIT));
    });
    const unused = [...left.values()].flatMap((counts) =>
      [...counts].filter(([entry]) => /^(?:hardcoded-text|split-sentence)/.test(entry)),
    );
    return { fresh, stale: unused.reduce((sum, [, count]) => sum + count, 0) };
  }

  /** Holds just these findings. With `checked`, the entries of all other files stay. */
  update(findings: Finding[], checked?: string[]): FileWrite {
    const files = new Map(checked && this.files);
    for (const file of checked ?? []) files.delete(this.nameOf(file));
    for (const [file, own] of group(findings, ({ file }) => file))
      files.set(this.nameOf(file), new Map([...group(own, entryOf)].map(([entry, same]) => [entry, same.length])));
    const sorted = <Value>(map: Map<string, Value>): [string, Value][] =>
      [...map].sort(([a], [b]) => byCodeUnits(a, b));
    const json = Object.fromEntries(sorted(files).map(([name, counts]) => [name, Object.fromEntries(sorted(counts))]));
    const text = `${JSON.stringify(json, null, 2)}\n`;
    return { path: this.path, before: this.bytes, after: Buffer.from(withLineEndsOf(String(this.bytes ?? ''), text)) };
  }

  private nameOf(file: string): string {
    return shownPath(file, this.config.root);
  }

  private countsOf(file: string): Counts {
    const counts: Counts = new Map();
    for (const [entry, count] of this.files.get(this.nameOf(file)) ?? [])
      counts.set(inOurTerms(entry), (counts.get(inOurTerms(entry)) ?? 0) + count);
    return counts;
  }
}
