import { dirname, join, sep } from 'node:path';
import { dependenciesOf, manifestIn, stringsOf } from '../../lexers/javascript/modules/project-files';
import type { Files } from '../files/files';
import { resolverFiles } from '../files/glob';
import type { Version } from '../model/app-options';
import type { Config } from '../model/config';
import { collecting } from '../model/diagnostics';

function installedVersion(files: Files, name: string, folder: string): Version | undefined {
  const home = join(folder, 'node_modules', name);
  const [version] = stringsOf(manifestIn(home, resolverFiles(files))?.version);
  if (version) return { major: parseInt(version, 10), file: join(home, 'package.json') };
  return dirname(folder) === folder ? undefined : installedVersion(files, name, dirname(folder));
}

export function installedMajor(files: Files, name: string, folder: string): number | undefined {
  return installedVersion(files, name, folder)?.major;
}

/** The version of a package that the project has installed, or else asks for. A range with no upper end tells none. */
function versionOf(files: Files, name: string, folder: string): Version | undefined {
  const [range = ''] = stringsOf(dependenciesOf(manifestIn(folder, resolverFiles(files)))[name]);
  const major = Number(/^\s*(?:npm:i18next@)?[\^~=v\s]*(\d+)/.exec(range.split('||').at(-1) ?? '')?.[1]);
  return installedVersion(files, name, folder) ?? (major ? { major, file: join(folder, 'package.json') } : undefined);
}

function majorOf(files: Files, name: string, folder: string): number | undefined {
  return versionOf(files, name, folder)?.major;
}

/** The same, for a package in a subfolder: the nearest manifest that names it counts, up to `root`. */
export function versionNear(files: Files, name: string, folder: string, root: string): Version | undefined {
  const isInside = folder.startsWith(root + sep);
  return (
    versionOf(files, name, isInside ? folder : root) ??
    (isInside ? versionNear(files, name, dirname(folder), root) : undefined)
  );
}

/** The version of i18next that reads the catalogs of a locale. */
export function i18nextVersionOf(
  files: Files,
  root: string,
  output: Config['output'],
  locale: string,
): Version | undefined {
  const catalog = collecting([], () => output(locale, 'translation'));
  const folder = catalog ? dirname(catalog) : root;
  const own = versionNear(files, 'i18next', folder, root);
  // Up to version 8, next-i18next brought its own.
  const wrapper = own ? undefined : versionNear(files, 'next-i18next', folder, root);
  return wrapper && wrapper.major <= 8 ? { ...wrapper, major: 20 } : own;
}

/** The plural format that catalogs show, if they show one. */
export function pluralFormatOf(files: Files, catalogs: string[]): 'v3' | 'v4' | undefined {
  const texts = catalogs.flatMap((file) => files.textOf(file) ?? []);
  const count = (pattern: RegExp): number => texts.reduce((sum, text) => sum + (text.match(pattern)?.length ?? 0), 0);
  const [v3, v4] = [count(/_plural["']?\s*:/g), Math.min(count(/_other["']?\s*:/g), count(/_one["']?\s*:/g))];
  return v4 ? 'v4' : v3 ? 'v3' : undefined;
}

/**
 * i18next-scanner asks the project's i18next for plural suffixes, and from version 24 that knows only v4, whatever
 * the config says. So the catalogs decide, then the version, and last the config.
 */
export function pluralFormatIn(files: Files, folder: string, catalogs: string[], stated: 'v3' | 'v4'): 'v3' | 'v4' {
  const installed = installedMajor(files, 'i18next', folder);
  if (installed) return pluralFormatOf(files, catalogs) ?? (installed < 24 ? 'v3' : 'v4');
  return pluralFormatOf(files, catalogs) ?? ((majorOf(files, 'i18next', folder) ?? Infinity) < 21 ? 'v3' : stated);
}
