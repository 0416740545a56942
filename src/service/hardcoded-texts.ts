import { onDemand } from '../../lexers/on-demand';
import { Baseline } from '../features/lint/baseline';
import { messageFor } from '../features/lint/finding';
import { Fixer } from '../features/lint/fix/fixer';
import { lintProject, type LintResult } from '../features/lint/project';
import { quote } from '../model/diagnostics';
import { printable } from '../model/wording';
import type { Snapshot } from '../project/snapshot';
import { type OpenFile, ownPart } from './open-file';
import type { Problem } from './problem';

/** What all files of one saved project share. */
const shared = new WeakMap<Snapshot, { baseline: Baseline; result(): Promise<LintResult>; fixer(): Fixer }>();

/** The texts that are not translated and not in the baseline, each with its fix if it has one. */
export async function hardcodedTexts(open: OpenFile): Promise<Problem[]> {
  const { file, text, saved, current } = open;
  const own = shared.get(saved) ?? {
    baseline: new Baseline(saved.config, saved.files),
    result: onDemand(() => lintProject(saved)),
    fixer: onDemand(() => new Fixer(saved, { writesEntries: false })),
  };
  shared.set(saved, own);
  const { findings } = await (current === saved ? own.result() : lintProject(current, { only: file }));
  const { fresh } = own.baseline.compare(
    findings.filter((finding) => finding.file === file),
    [file],
  );
  if (!fresh.length) return [];
  const fixer = own.fixer();
  const targets = fresh.filter(({ code }) => code === 'hardcoded-text');
  const [answer = []] = await fixer.answer(
    [{ file, source: text, targets }],
    async (texts) => (await current.with(texts, { hooked: [file] })).scan,
    fixer.takenKeys(ownPart(open).store.keys),
  );
  const fixes = new Map(targets.map((finding, index) => [finding, answer[index]]));
  return fresh.map((finding) => {
    const fix = fixes.get(finding);
    const problem = {
      start: finding.start,
      end: finding.end,
      code: finding.code,
      message: printable(messageFor(finding)),
    };
    if (typeof fix !== 'object') return problem;
    const message = `Translate it with the key ${quote(printable(fix.reference.key))}.`;
    return { ...problem, suggestion: { message, edits: fixer.editsOf(file, [fix]) } };
  });
}
