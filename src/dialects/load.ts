import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type ConfigFile, configPathsIn, readConfigFile } from '../config/read';
import type { Config } from '../model/config';
import type { Options } from '../model/user-config';
import type { Overrides, Situation } from './common/dialect';
import { resolveTranslation, translationOf } from './common/translate';
import { DIALECTS } from './index';

export function configFromOptions(given: object, situation: Situation, source?: ConfigFile): Config {
  return resolveTranslation(translationOf(DIALECTS, given as Options, situation, source), situation, source);
}

/** The paths at which a config is looked for, in order. */
export function configCandidates({ config, dialect }: Overrides, folder: string): string[] {
  if (config !== undefined) return [resolve(folder, config)];
  return configPathsIn(folder, DIALECTS.find(({ name }) => name === dialect)?.configNames);
}

export async function findAndRead(overrides: Overrides, cwd: string): Promise<ConfigFile | undefined> {
  const file = configCandidates(overrides, cwd).find((path) => overrides.config !== undefined || existsSync(path));
  const standIns = Object.fromEntries(DIALECTS.flatMap((dialect) => Object.entries(dialect.standIns)));
  return file === undefined ? undefined : readConfigFile(file, standIns);
}

export function configFromSource(source: ConfigFile | undefined, overrides: Overrides, cwd: string): Config {
  return configFromOptions(
    source?.options ?? {},
    { root: source ? dirname(source.file) : cwd, cwd, overrides },
    source,
  );
}

export async function loadConfig(overrides: Overrides, cwd: string): Promise<Config> {
  return configFromSource(await findAndRead(overrides, cwd), overrides, cwd);
}
