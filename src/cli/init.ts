import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { writeFiles } from '../catalog/write';
import { toOurs } from '../config/conventions';
import { dialectOf } from '../config/dialect';
import { configFromSource, findAndRead } from '../config/load';
import { configCandidates, type ConfigFile } from '../config/read';
import { printConfig } from '../features/init/print-config';
import { type Proposal, propose } from '../features/init/propose';
import { error, Failure } from '../report/diagnostics';
import { printable, shownPath } from '../report/terminal';
import type { Run } from './command';

/** An ES module by its extension, whatever the type of the package. */
const NAMES = ['i18next-scanner.config.mjs', 'i18next.config.mjs'];

function converted(source: ConfigFile, cwd: string): Proposal {
  const { file, text, options } = source;
  const tool = dialectOf(options, file, text);
  if (tool === 'ours')
    throw new Failure(error('has-config', 'This config is one of ours already, and init never overwrites.', { file }));
  // What is wrong with it is reported at its own lines.
  configFromSource(source, {}, cwd);
  const ours = toOurs(tool, options);
  // Of all the tools' paths, only i18next-parser's input starts from the config's folder. One that was made with
  // `__dirname` would hold on this machine only.
  const fromCwd = (glob: string, start: string): string =>
    glob.replace(/^(!?)([^]*)/, (all, not: string, path: string) =>
      start === cwd && !isAbsolute(path) ? all : not + shownPath(resolve(start, path), cwd),
    );
  if (typeof ours.output === 'string') ours.output = fromCwd(ours.output, cwd);
  if (ours.input)
    ours.input = [ours.input].flat().map((glob) => fromCwd(glob, tool === 'i18next-parser' ? dirname(file) : cwd));
  return {
    options: ours,
    found: [`Config: ${shownPath(file)}, of ${tool}. The new one does the same.`],
  };
}

export const run: Run<{ dryRun?: boolean }> = async (flags) => {
  const cwd = process.cwd();
  const source = await findAndRead({ config: flags.config, dialect: flags.dialect }, cwd);
  const paths = NAMES.map((name) => join(cwd, name));
  const file = paths.find((path) => path !== source?.file) ?? '';
  if (existsSync(file))
    throw new Failure(error('has-config', 'This file is there already, and init never overwrites.', { file }));
  const { options, comments, found, diagnostics = [] } = source ? converted(source, cwd) : await propose(cwd);
  const { text, needsFormer } = printConfig(
    options,
    comments,
    source && { options: source.options, specifier: `./${shownPath(source.file)}` },
  );
  if (!flags.dryRun) writeFiles([{ path: file, before: undefined, after: Buffer.from(text) }]);
  const isFound = configCandidates({}, cwd).find((path) => path === file || existsSync(path)) === file;
  const command = `npx i18next${isFound || !needsFormer ? '' : ` --config ${shownPath(file)}`}${options.input ? '' : " 'src/**/*.{js,jsx,ts,tsx}'"}`;
  const former = source && shownPath(source.file);
  const next = [
    ...(former && needsFormer ? [`Keep ${former}: the new config takes code from it.`] : []),
    ...(former && !needsFormer
      ? [`Delete ${former}${isFound ? ', and take it out of your scripts' : ': it is found before the new config'}.`]
      : []),
    `Run ${command} --dry-run to see what would change, then ${command} to do it.`,
  ];
  const lines = [
    ...found,
    '',
    `${flags.dryRun ? 'Would write' : 'Wrote'} ${shownPath(file)}:`,
    ...text
      .trimEnd()
      .split('\n')
      .map((line) => `  ${line.replaceAll('\t', '  ')}`),
    '',
    ...(flags.dryRun ? ['Run again without --dry-run to write it.'] : next),
  ];
  return {
    exitCode: 0,
    diagnostics,
    lines: lines.map(printable),
    data: { file, config: text, found, written: !flags.dryRun },
  };
};
