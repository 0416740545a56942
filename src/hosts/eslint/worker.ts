import { runAsWorker } from 'synckit';
import { Failure } from '../../model/diagnostics';
import { printable, shownPlace } from '../../model/wording';
import { hardcodedTexts } from './hardcoded-texts';
import { missingKeys } from './missing-keys';
import { projectFor } from './projects';
import type { Problem, Question } from './protocol';

const RULES = { 'no-hardcoded-text': hardcodedTexts, 'no-missing-key': missingKeys };

/** A fault in a config or a catalog is shown at the top of the file. Thrown, it would end the whole run of ESLint. */
function asProblem({ diagnostics: [first] }: Failure): Problem {
  const place = first?.file ? `${shownPlace({ ...first, file: first.file })}: ` : '';
  return { start: 0, end: 0, messageId: 'project', message: `Not checked. ${place}${printable(first?.message ?? '')}` };
}

runAsWorker(async (question: Question): Promise<Problem[]> => {
  try {
    const project = await projectFor(question);
    return project ? await RULES[question.rule](project, question) : [];
  } catch (thrown) {
    if (thrown instanceof Failure) return [asProblem(thrown)];
    throw thrown;
  }
});
