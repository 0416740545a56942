import { dirname, resolve } from 'node:path';
import { wordFinder } from '../../lexers/names';
import { error, errorIn, Failure } from '../report/diagnostics';
import type { Problem } from './checks';
import type { Config } from './config';
import { type ConfigFile, findConfigFile, readConfigFile } from './read';
import { resolveConfig } from './resolve';
import type { UserConfig } from './user-config';
import { validate } from './validate';

/** What the command line says. Its paths are relative to the working folder. */
export interface Overrides {
  config?: string;
  input?: string[];
  output?: string;
  locales?: string[];
}

function refuse(problems: Problem[], source?: ConfigFile): void {
  if (!problems.length) return;
  throw new Failure(
    ...problems.map(({ option, message }) => {
      const offset = source?.text.search(wordFinder([option])) ?? -1;
      return source && offset >= 0
        ? errorIn('config', message, source.file, source.text, offset)
        : error('config', message, source);
    }),
  );
}

export function configFromOptions(options: object, root: string, source?: ConfigFile): Config {
  refuse(validate(options), source);
  return resolveConfig(options as UserConfig, root);
}

export async function loadConfig({ config, input, output, locales }: Overrides, cwd: string): Promise<Config> {
  const file = config === undefined ? findConfigFile(cwd) : resolve(cwd, config);
  const source = file === undefined ? undefined : await readConfigFile(file);
  const options = { ...source?.options, ...(output && { output: resolve(cwd, output) }), ...(locales && { locales }) };
  const resolved = configFromOptions(options, file ? dirname(file) : cwd, source);
  return input?.length ? { ...resolved, input: { patterns: input, cwd } } : resolved;
}
