import { hasErrors, messageOf } from '../model/diagnostics';
import { runExtraction } from '../project/extraction';
import { Project } from '../project/project';
import { extractionSummary } from '../report/summary';
import { formatDiagnostic } from '../report/terminal';
import { configFromOptions } from '../workspace/load';

interface Task {
  async(): (succeeded?: boolean) => void;
  options(): object;
  data: { customTransform?: unknown; customFlush?: unknown };
  files: { src?: string[]; dest?: string }[];
}

interface Grunt {
  registerMultiTask(name: string, description: string, task: (this: Task) => void): void;
  log: { writeln(text: string): void; error(text: string): void };
}

async function runTask(task: Task, grunt: Grunt): Promise<boolean> {
  const cwd = process.cwd();
  for (const { src = [], dest } of task.files) {
    const given = {
      options: task.options(),
      input: src,
      output: dest,
      transform: task.data.customTransform,
      flush: task.data.customFlush,
    };
    const project = new Project((files) => configFromOptions(given, { root: cwd, cwd, files, overrides: {} }));
    const result = await runExtraction(project, { write: true });
    for (const diagnostic of result.diagnostics) grunt.log.writeln(formatDiagnostic(diagnostic));
    if (hasErrors(result.diagnostics)) return false;
    for (const line of extractionSummary(result, false)) grunt.log.writeln(line);
  }
  return true;
}

export function registerTask(grunt: Grunt): void {
  grunt.registerMultiTask('i18next', 'Finds translation keys, and updates the catalogs', function () {
    const done = this.async();
    runTask(this, grunt).then(done, (error: unknown) => {
      grunt.log.error(messageOf(error));
      done(false);
    });
  });
}
