import path from 'node:path';
import { Project, ROOT } from './project';

export const CLI_BIN = path.join(ROOT, 'bin/i18next-cli.js');

/** A project with a config of i18next-cli. `extract` and `rest` are code. `script` starts the bin, `line` does not. */
export function cliProject(files, { extract = '', rest = '', locales = ['en', 'de'] } = {}) {
  const config = `module.exports = { locales: ${JSON.stringify(locales)},
    extract: { input: 'src/**/*.tsx', output: 'locales/{{language}}/{{namespace}}.json', ${extract} }, ${rest} }`;
  const project = new Project({ 'i18next.config.cjs': config, ...files });
  return Object.assign(project, {
    script: (line) => project.node([CLI_BIN, ...line.split(' ')]),
    line: (line) => project.commandOf('i18next-cli', ...line.split(' ')),
  });
}
