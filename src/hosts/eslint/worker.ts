import { resolve } from 'node:path';
import { runAsWorker } from 'synckit';
import { Failure } from '../../model/diagnostics';
import { printable, shownPlace } from '../../model/wording';
import type { Snapshot } from '../../project/snapshot';
import { hardcodedTexts } from '../../service/hardcoded-texts';
import { missingKeys } from '../../service/missing-keys';
import { type OpenFile, openFile } from '../../service/open-file';
import type { Problem } from '../../service/problem';
import { projectFor } from './projects';
import type { RuleQuestion } from './protocol';

const RULES = { 'no-hardcoded-text': hardcodedTexts, 'no-missing-key': missingKeys };

let last: { snapshot: Snapshot; open: OpenFile } | undefined;

const realFolder = process.cwd.bind(process);

/** A config may call `process.chdir`, which a worker is denied. Until the next question, paths resolve as if it had. */
function resetFolder(): void {
  let folder = realFolder();
  process.cwd = () => folder;
  process.chdir = (path) => void (folder = resolve(folder, path));
}

/** Each rule asks about the same text in turn. */
async function opened(snapshot: Snapshot, { file, text }: RuleQuestion): Promise<OpenFile> {
  if (last?.snapshot !== snapshot || last.open.file !== file || last.open.text !== text)
    last = { snapshot, open: await openFile(snapshot, file, text) };
  return last.open;
}

/** A fault in a config or a catalog is shown at the top of the file. Thrown, it would end the whole run of ESLint. */
function asProblem({ diagnostics: [first] }: Failure): Problem {
  const place = first?.file ? `${shownPlace({ ...first, file: first.file })}: ` : '';
  return { start: 0, end: 0, code: 'project', message: `Not checked. ${place}${printable(first?.message ?? '')}` };
}

runAsWorker(async (question: RuleQuestion): Promise<Problem[]> => {
  resetFolder();
  try {
    const project = await projectFor(question);
    const problems = await project?.workspace.ask(async (all) =>
      RULES[question.rule](await opened(all.named(project.name), question)),
    );
    // A text that is being typed is not worth keeping.
    if (last?.open.current === last?.open.saved) project?.workspace.save();
    return problems ?? [];
  } catch (thrown) {
    if (thrown instanceof Failure) return [asProblem(thrown)];
    throw thrown;
  }
});
