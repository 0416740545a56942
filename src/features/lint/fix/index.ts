import { group } from '../../../../lexers/group';
import { decode, type Decoded, encode, readBytes } from '../../../files/decode';
import { rewriteText } from '../../../files/rewrite';
import type { FileWrite } from '../../../model/change';
import type { Diagnostic, Place } from '../../../model/diagnostics';
import type { Scan } from '../../../model/usage';
import type { CatalogPlan, Survey } from '../../../pipeline';
import { scanFiles } from '../../../scan/scan';
import type { Finding } from '../finding';
import { type Reason, REASONS } from './draft';
import { entryWrites } from './entries';
import { Fixer, type KeyedFix } from './fixer';
import type { Entry } from './keys';

export interface FixPlan {
  /** Catalogs come first, so that no source ever names a key that is not there. */
  writes: FileWrite[];
  catalogs: CatalogPlan[];
  sources: string[];
  /** How many findings are gone. */
  fixed: number;
  /** What stays, at its place in the sources as they are, and as they will be. */
  before: Finding[];
  after: Finding[];
  diagnostics: Diagnostic[];
}

/** A fix teaches the linter a place that takes text, and its entry some words, so the next look may find more. */
const MAX_PASSES = 10;

/** The sources that are being fixed, in memory. */
class Texts {
  private readonly read = new Map<string, Decoded & { bytes: Buffer }>();
  readonly changed = new Map<string, string>();

  /** Nothing for a file that could not be written back as it was. */
  of(file: string): string | undefined {
    if (!this.read.has(file)) {
      const bytes = readBytes(file) ?? Buffer.alloc(0);
      this.read.set(file, { ...decode(bytes, file), bytes });
    }
    const { text, isValid, encoding } = this.read.get(file) as Decoded;
    return isValid && encoding.name.startsWith('utf-') ? (this.changed.get(file) ?? text) : undefined;
  }

  contents(more: ReadonlyMap<string, string> = new Map()): Map<string, Buffer> {
    const encoded = ([file, text]: [string, string]): [string, Buffer] => [
      file,
      encode(text, (this.read.get(file) as Decoded).encoding),
    ];
    return new Map([...this.changed, ...more].map(encoded));
  }

  writes(): FileWrite[] {
    return [...this.contents()].map(([path, after]) => ({ path, before: this.read.get(path)?.bytes, after }));
  }
}

/** Fixes all that is safe to fix, in memory. `findIn` lints the project with other contents for some of its files. */
export async function planFixes(
  survey: Survey & { scan: Scan },
  findings: Finding[],
  findIn: (contents: ReadonlyMap<string, Buffer>) => Promise<Finding[]>,
  namespace?: string,
): Promise<FixPlan> {
  const { config, scan } = survey;
  // A `flush` function of the config writes the catalogs, in its own way.
  const writesEntries = !config.hooks.flush;
  const fixer = new Fixer(survey, { writesEntries, namespace });
  const taken = fixer.takenKeys();
  const texts = new Texts();
  const entries: (Entry & Required<Place>)[] = [];
  const rescan = (more: ReadonlyMap<string, string>): Promise<Scan> =>
    scanFiles(config, scan.files, { contents: texts.contents(more) });
  let fixed = 0;

  const pass = async (found: Finding[]): Promise<Finding[]> => {
    const reasons = new Map<Finding, Reason | undefined>(found.map((finding) => [finding, undefined]));
    const fixable = found.filter(({ code }) => code === 'hardcoded-text');
    const requests = [...group(fixable, ({ file }) => file)].flatMap(([file, own]) => {
      const source = texts.of(file);
      if (source === undefined) for (const finding of own) reasons.set(finding, 'encoding');
      return source === undefined ? [] : { file, source, targets: own };
    });
    const answers = await fixer.answer(requests, rescan, taken);
    requests.forEach(({ file, source, targets }, index) => {
      const fixes = targets.flatMap((finding, at) => {
        const answer = answers[index]?.[at] as KeyedFix | Reason;
        if (typeof answer === 'string') {
          reasons.set(finding, answer);
          return [];
        }
        reasons.delete(finding);
        entries.push({
          ...answer.entry,
          file,
          line: finding.line,
          column: finding.column,
          range: { start: finding.start, end: finding.end },
        });
        return answer;
      });
      fixed += fixes.length;
      if (fixes.length) texts.changed.set(file, rewriteText(source, fixer.editsOf(file, fixes)));
    });
    return [...reasons].map(([finding, reason]) => ({ ...finding, notFixed: reason && REASONS[reason] }));
  };

  const before = await pass(findings);
  let after = before;
  let added: ReturnType<typeof entryWrites> = { writes: [], catalogs: [], diagnostics: [] };
  for (let done = 0, passes = 1; done < fixed; passes += 1) {
    done = fixed;
    if (writesEntries) added = entryWrites(config, entries);
    const found = await findIn(
      new Map([...added.writes.map(({ path, after }) => [path, after] as const), ...texts.contents()]),
    );
    after = passes < MAX_PASSES ? await pass(found) : found;
  }
  return {
    ...added,
    writes: [...added.writes, ...texts.writes()],
    sources: [...texts.changed.keys()],
    fixed,
    before,
    after,
  };
}
