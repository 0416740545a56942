import { type Finding, messageFor } from '../../features/lint/finding';
import type { LintResult } from '../../features/lint/project';
import { lintText } from '../../features/lint/text';
import { quote } from '../../model/diagnostics';
import { printable } from '../../model/wording';
import type { Project } from './project';
import type { Problem, Question } from './protocol';

/** Only the whole project shows that a string is a key of another file's. What it has cleared stays so in an unsaved text. */
function findingsIn(text: string, file: string, project: Project, { findings, lessons }: LintResult): Finding[] {
  const saved = project.savedText(file);
  const reported = findings.filter((finding) => finding.file === file);
  if (saved === text) return reported;
  const textsOf = (some: Finding[]): Set<string> => new Set(some.map((finding) => finding.text));
  const [suspected, confirmed] = [textsOf(lintText(saved ?? '', file, project.config, lessons)), textsOf(reported)];
  return lintText(text, file, project.config, lessons).filter(
    (finding) => confirmed.has(finding.text) || !suspected.has(finding.text),
  );
}

export async function hardcodedTexts(project: Project, { file, text }: Question): Promise<Problem[]> {
  const { baseline, result, fixer } = await project.forLint();
  const { fresh } = baseline.compare(findingsIn(text, file, project, result), [file]);
  if (!fresh.length) return [];
  const fixable = fresh.filter(({ code }) => code === 'hardcoded-text');

  const request = { file, source: text, targets: fixable };
  const [answer = []] = await fixer.answer(
    [request],
    project.scanOf,
    fixer.takenKeys(await project.keysIn(file, text)),
  );
  const fixes = new Map(fixable.map((finding, index) => [finding, answer[index]]));
  return fresh.map((finding) => {
    const fix = fixes.get(finding);
    const problem = {
      start: finding.start,
      end: finding.end,
      messageId: finding.code,
      message: printable(messageFor(finding)),
    };
    if (typeof fix !== 'object') return problem;
    const message = `Translate it with the key ${quote(printable(fix.reference.key))}.`;
    return { ...problem, suggestion: { message, edits: fixer.editsOf(file, [fix]) } };
  });
}
