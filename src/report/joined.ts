import { type Diagnostic, placeId } from '../model/diagnostics';
import { counted, printable } from '../model/wording';
import type { Outcome } from './reporters';
import { paint } from './terminal';

/** What a command has to say of one project of a workspace. */
export interface ProjectOutcome extends Outcome {
  name: string;
}

/** What several projects say of one place is told once. What has no place gets the name of its project. */
function gathered(outcomes: ProjectOutcome[], field: 'diagnostics' | 'findings'): Diagnostic[] {
  const tellers = new Map<string, string>();
  return outcomes.flatMap(({ name, [field]: diagnostics = [] }) =>
    diagnostics.flatMap((diagnostic) => {
      const { file, severity, message } = diagnostic;
      if (!file) return { ...diagnostic, message: `${name}: ${message}` };
      const id = `${placeId({ ...diagnostic, file })} ${severity} ${message}`;
      if (!tellers.has(id)) tellers.set(id, name);
      return tellers.get(id) === name ? diagnostic : [];
    }),
  );
}

/** One report, grouped by project, with the worst of their exit codes. */
export function joinOutcomes(outcomes: ProjectOutcome[]): Outcome {
  const failed = outcomes.filter(({ exitCode }) => exitCode);
  const groups = outcomes.flatMap(({ name, lines = [] }) =>
    lines.length ? ['', paint(process.stdout, 'bold', printable(name)), ...lines] : [],
  );
  const verdict = `Failed in ${failed.length} of ${counted(outcomes.length, 'project')}: ${failed.map(({ name }) => name).join(', ')}.`;
  return {
    exitCode: Math.max(0, ...failed.map(({ exitCode }) => exitCode)) as Outcome['exitCode'],
    diagnostics: gathered(outcomes, 'diagnostics'),
    findings: gathered(outcomes, 'findings'),
    lines: [...groups, ...(failed.length ? ['', printable(verdict)] : [])].slice(1),
    data: {
      projects: outcomes.map(({ name, exitCode, data, diagnostics }) => ({ name, exitCode, ...data, diagnostics })),
    },
  };
}
