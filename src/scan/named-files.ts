import { extname } from 'node:path';
import { FileSet } from '../files/file-set';
import type { Files } from '../files/files';
import type { Change } from '../model/change';
import type { Config } from '../model/config';
import { collecting, type Diagnostic, warning } from '../model/diagnostics';
import { counted } from '../model/wording';

/** A hook that hands over only the changed files makes the keys of all others look unused. */
export function namedFilesWarning(
  files: Files,
  { input, wholeInput }: Config,
  sources: string[],
  changes: Change[],
): Diagnostic[] {
  const removals = changes.filter(({ type }) => type === 'removed');
  if (!removals.length || !wholeInput || !new FileSet(files, input).selections.every(({ isFile }) => isFile)) return [];
  const alike = [...new Set(sources.map((file) => `**/*${extname(file).replace(/^\.[jt]sx?$/, '.{js,jsx,ts,tsx}')}`))];
  const project = wholeInput.patterns.length
    ? wholeInput
    : { patterns: [...alike, '!**/*.config.*', '!**/*.d.ts'], cwd: input.cwd };
  const named = new Set(sources);
  const others = collecting([], () => new FileSet(files, project).list((file) => named.has(file), []));
  if (!others) return [];
  const keys = new Set(removals.map(({ namespace, key }) => `${namespace}:${key}`)).size;
  const message = `This run is on ${counted(sources.length, 'named file')}, and removes ${counted(keys, 'key')} that the project's other ${counted(others.length, 'file')} may use. Run it on the whole project.`;
  return [warning('partial-input', message)];
}
