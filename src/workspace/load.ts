import { dirname, resolve } from 'node:path';
import { foldersUpFrom } from '../../lexers/javascript/modules/project-files';
import { type ConfigFile, configPathsIn, readConfigFile } from '../config/read';
import { DIALECTS } from '../dialects';
import type { Overrides, ConfigContext } from '../dialects/common/dialect';
import { resolveTranslation, translationOf } from '../dialects/common/translate';
import { disk } from '../files/disk';
import type { Files } from '../files/files';
import type { Config } from '../model/config';
import type { Options } from '../model/user-config';

export function configFromOptions(given: object, configContext: ConfigContext, source?: ConfigFile): Config {
  return resolveTranslation(translationOf(DIALECTS, given as Options, configContext, source), configContext, source);
}

/** The paths at which a config is looked for, in order. */
export function configCandidates({ config, dialect }: Overrides, folder: string): string[] {
  if (config !== undefined) return [resolve(folder, config)];
  return configPathsIn(folder, DIALECTS.find(({ name }) => name === dialect)?.configNames);
}

/** The config in a file's folder, or in the nearest one above it. */
export function nearestConfig(file: string): string | undefined {
  return foldersUpFrom(dirname(file))
    .flatMap((folder) => configCandidates({}, folder))
    .find((path) => disk.exists(path));
}

/** Finds a project's config, and resolves it. The file is run again only if its text has changed. */
export class ConfigLoader {
  /** The one that was loaded last, if the project has any. */
  source?: ConfigFile;

  constructor(
    private readonly overrides: Overrides,
    private readonly cwd: string,
  ) {}

  async read(files: Files = disk): Promise<ConfigFile | undefined> {
    const { overrides, source } = this;
    const file = configCandidates(overrides, this.cwd).find(
      (path) => overrides.config !== undefined || files.exists(path),
    );
    if (source && source.file === file && source.text === files.textOf(file)) return source;
    const standIns = Object.fromEntries(DIALECTS.flatMap((dialect) => Object.entries(dialect.standIns)));
    return (this.source = file === undefined ? undefined : await readConfigFile(files, file, standIns));
  }

  /** It is resolved anew each time: locales may have come, and hooks keep what one run found. */
  readonly load = async (files: Files = disk): Promise<Config> =>
    configFromSource(await this.read(files), this.overrides, this.cwd, files);
}

export function configFromSource(
  source: ConfigFile | undefined,
  overrides: Overrides,
  cwd: string,
  files: Files,
): Config {
  const configContext = { root: source ? dirname(source.file) : cwd, cwd, files, overrides };
  return { ...configFromOptions(source?.options ?? {}, configContext, source), origin: source };
}
