import { dirname, join, resolve, sep } from 'node:path';
import { dependenciesOf, foldersUpFrom, manifestIn, stringsOf } from '../../lexers/javascript/modules/project-files';
import { isWithin } from '../../lexers/paths';
import type { Files } from '../files/files';
import { resolverFiles } from '../files/glob';
import type { Config } from '../model/config';
import { collecting } from '../model/diagnostics';
import type { Version, Versions } from '../model/versions';

function versionFrom(numbers: string | undefined, file: string): Version | undefined {
  const [major, ...rest] = numbers?.split('.', 3).map((number) => parseInt(number, 10)) ?? [];
  return major ? { major, rest: rest.filter((number) => !Number.isNaN(number)), file } : undefined;
}

function installedVersion(files: Files, name: string, folder: string): Version | undefined {
  const modules = `${folder}${folder.endsWith(sep) ? '' : sep}node_modules`;
  const home = files.exists(modules) ? join(modules, name) : undefined;
  const [version] = stringsOf(home && manifestIn(home, resolverFiles(files))?.version);
  if (home && version) return versionFrom(version, join(home, 'package.json'));
  return dirname(folder) === folder ? undefined : installedVersion(files, name, dirname(folder));
}

/** The version of a package that the project has installed, or else asks for. A range with no upper end tells none. */
function versionOf(files: Files, name: string, folder: string): Version | undefined {
  const [range = ''] = stringsOf(dependenciesOf(manifestIn(folder, resolverFiles(files)))[name]);
  const [, operator = '', numbers] =
    /^\s*(?:npm:[\w-]+@)?([\^~=v\s]*)(\d[\d.]*)/.exec(range.split('||').at(-1) ?? '') ?? [];
  const fixed = numbers?.split('.', operator.includes('^') ? 1 : operator.includes('~') ? 2 : 3).join('.');
  return installedVersion(files, name, folder) ?? versionFrom(fixed, join(folder, 'package.json'));
}

function majorOf(files: Files, name: string, folder: string): number | undefined {
  return versionOf(files, name, folder)?.major;
}

/** A workspace may list a dependency once, for all its packages. */
function versionAtTop(files: Files, name: string, root: string): Version | undefined {
  const isTop = (folder: string): boolean =>
    ['pnpm-workspace.yaml', 'nx.json'].some((file) => files.exists(join(folder, file))) ||
    Boolean(manifestIn(folder, resolverFiles(files))?.workspaces);
  const top = foldersUpFrom(root).find(isTop);
  return top && top !== root ? versionOf(files, name, top) : undefined;
}

/** For a package in a subfolder, the nearest manifest that names it counts: up to `root`, and then that of its workspace. */
export function versionNear(files: Files, name: string, folder: string, root: string): Version | undefined {
  const isInside = folder.startsWith(root + sep);
  return (
    versionOf(files, name, isInside ? folder : root) ??
    (isInside ? versionNear(files, name, dirname(folder), root) : versionAtTop(files, name, root))
  );
}

/** The versions that read the catalogs of a locale. The app is beside those, or else where a part of the input starts. */
export function versionsOf(
  files: Files,
  { root, output, input }: Pick<Config, 'root' | 'output' | 'input'>,
  locale: string,
): Versions {
  const catalog = collecting([], () => output(locale, 'translation'));
  const starts = input.patterns.flatMap((pattern) =>
    pattern.startsWith('!') ? [] : resolve(input.cwd, pattern.replace(/[^/]*[*?{[(][^]*/, '')),
  );
  const folders = [...new Set([catalog ? dirname(catalog) : root, ...starts])];
  // A package of catalogs may read the sources of its apps, which lie beside it.
  const near = (name: string, folder: string): Version | undefined =>
    versionNear(files, name, folder, root) ??
    (starts.includes(folder) && !isWithin(folder, root)
      ? versionNear(files, name, folder, foldersUpFrom(root).find((above) => isWithin(folder, above)) ?? root)
      : undefined);
  const find = (name: string): Version | undefined =>
    folders.reduce<Version | undefined>((found, folder) => found ?? near(name, folder), undefined);
  // Up to some version, next-i18next brought its own.
  const withBundled = (name: string, lastWrapper: number, major: number): Version | undefined => {
    const own = find(name);
    const wrapper = own ? undefined : find('next-i18next');
    return wrapper && wrapper.major <= lastWrapper ? { major, file: wrapper.file } : own;
  };
  return { version: withBundled('i18next', 8, 20), reactVersion: withBundled('react-i18next', 12, 11) };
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
  const installed = installedVersion(files, 'i18next', folder)?.major;
  if (installed) return pluralFormatOf(files, catalogs) ?? (installed < 24 ? 'v3' : 'v4');
  return pluralFormatOf(files, catalogs) ?? ((majorOf(files, 'i18next', folder) ?? Infinity) < 21 ? 'v3' : stated);
}
