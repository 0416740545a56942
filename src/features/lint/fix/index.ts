import { group } from '../../../../lexers/group';
import { rewriteText } from '../../../files/rewrite';
import type { Source } from '../../../files/source';
import type { FileWrite } from '../../../model/change';
import type { Diagnostic, Place } from '../../../model/diagnostics';
import type { Scan } from '../../../model/usage';
import type { CatalogPlan } from '../../../project/extraction';
import type { Snapshot } from '../../../project/snapshot';
import type { Finding } from '../finding';
import { withoutHooks } from '../project';
import { type Reason, REASONS } from './draft';
import { entryWrites } from './entries';
import { Fixer, type KeyedFix } from './fixer';
import type { NewEntry } from './keys';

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

/** Fixes all that is safe to fix, in memory. `findIn` lints the project under other texts. */
export async function planFixes(
  snapshot: Snapshot,
  findings: Finding[],
  findIn: (edited: Snapshot) => Promise<Finding[]>,
  namespace?: string,
): Promise<FixPlan> {
  const { config } = snapshot;
  // A `flush` function of the config writes the catalogs, in its own way.
  const writesEntries = !config.hooks.flush;
  const fixer = new Fixer(snapshot, { writesEntries, namespace });
  const taken = fixer.takenKeys();
  const texts = new Map<string, string>();
  /** Nothing for a file that could not be written back as it was. */
  const rewritableTextOf = (file: string): string | undefined => {
    const source = snapshot.source(file);
    return source?.isValid && source.encoding.name.startsWith('utf-') ? (texts.get(file) ?? source.text) : undefined;
  };
  const entries: (NewEntry & Required<Place>)[] = [];
  const rescan = async (more: ReadonlyMap<string, string>): Promise<Scan> =>
    (await snapshot.with([...texts, ...more])).scan;
  let fixed = 0;

  const pass = async (found: Finding[]): Promise<Finding[]> => {
    const reasons = new Map<Finding, Reason | undefined>(found.map((finding) => [finding, undefined]));
    const fixable = found.filter(({ code }) => code === 'hardcoded-text');
    const requests = [...group(fixable, ({ file }) => file)].flatMap(([file, own]) => {
      const source = rewritableTextOf(file);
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
      if (fixes.length) texts.set(file, rewriteText(source, fixer.editsOf(file, fixes)));
    });
    return [...reasons].map(([finding, reason]) => ({ ...finding, notFixed: reason && REASONS[reason] }));
  };

  const before = await pass(findings);
  let after = before;
  let added: ReturnType<typeof entryWrites> = { writes: [], catalogs: [], diagnostics: [] };
  for (let done = 0, passes = 1; done < fixed; passes += 1) {
    done = fixed;
    if (writesEntries) added = entryWrites(snapshot, entries);
    const catalogs = added.writes.map(({ path, after }) => [path, after] as const);
    const found = await findIn(await snapshot.with([...catalogs, ...texts], { config: withoutHooks(snapshot.given) }));
    after = passes < MAX_PASSES ? await pass(found) : found;
  }
  const sources = [...texts].map(([path, text]): FileWrite => {
    const source = snapshot.source(path) as Source;
    return { path, before: source.bytes, after: source.bytesWith(text) };
  });
  return {
    ...added,
    writes: [...added.writes, ...sources],
    sources: [...texts.keys()],
    fixed,
    before,
    after,
  };
}
