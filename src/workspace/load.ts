import { basename, dirname, resolve } from 'node:path';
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

/** Options of i18next that no extractor has at the top of its config. */
const OF_APP =
  /[{,]\s*['"]?(?:supportedLngs|resources|defaultNS|lng|ns|backend|detection|defaultLocale|debug|react)['"]?\s*[:,}]|\bInitOptions\b|\.init\(/;
const OF_EXTRACTOR =
  /\b(?:input|output|extract|conventions|lexers|lngs|i18nextOptions)['"]?\s*:|[{,]\s*(?:input|output|extract|options)\s*(?:[,}]|:\s*\{)|['"]i18next-(?:keyscan|cli|parser|scanner)\b/;

/** Apps keep their own options under the name `i18next.config` too. Such a file may need a browser, so it is not run. */
export function isConfig(path: string, files: Files): boolean {
  if (!files.exists(path)) return false;
  const text = /^i18next\.config\.[cm]?[jt]s$/.test(basename(path)) ? (files.textOf(path) ?? '') : '';
  return !OF_APP.test(text.replace(/(?<=^|\s)\/\/.*|(?<=^|\s)\/\*[^]*?\*\//gm, '')) || OF_EXTRACTOR.test(text);
}

/** The first config in a folder. `planned` is one that is about to be written. */
export function configIn(folder: string, files: Files, dialect?: string, planned?: string): string | undefined {
  return configPathsIn(folder, DIALECTS.find(({ name }) => name === dialect)?.configNames).find(
    (path) => path === planned || isConfig(path, files),
  );
}

/** The config in a file's folder, or in the nearest one above it. */
export function nearestConfig(file: string): string | undefined {
  for (const folder of foldersUpFrom(dirname(file))) {
    const config = configIn(folder, disk);
    if (config) return config;
  }
  return undefined;
}

/** Reads config files. One is run again only if its text has changed. */
export class ConfigReader {
  private readonly known = new Map<string, ConfigFile>();

  async read(file: string, files: Files): Promise<ConfigFile> {
    const known = this.known.get(file);
    if (known && known.text === files.textOf(file)) return known;
    const standIns = Object.fromEntries(DIALECTS.flatMap((dialect) => Object.entries(dialect.standIns)));
    const source = await readConfigFile(files, file, standIns);
    this.known.set(file, source);
    return source;
  }
}

/** The config that is named, or else the one in the working folder, as it is written. */
export async function readConfig(
  { config, dialect }: Overrides,
  cwd: string,
  files: Files,
): Promise<ConfigFile | undefined> {
  const file = config === undefined ? configIn(cwd, files, dialect) : resolve(cwd, config);
  return file === undefined ? undefined : new ConfigReader().read(file, files);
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
