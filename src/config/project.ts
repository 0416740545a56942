import { readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { Config } from '../model/config';
import { collecting } from '../model/diagnostics';

function textOf(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

export interface Manifest {
  version?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export function manifestIn(folder: string): Manifest | undefined {
  try {
    return JSON.parse(textOf(join(folder, 'package.json'))?.replace(/^\uFEFF/, '') ?? '') as Manifest;
  } catch {
    return undefined;
  }
}

export function installedMajor(name: string, folder: string): number | undefined {
  const version = manifestIn(join(folder, 'node_modules', name))?.version;
  if (version) return parseInt(version, 10);
  return dirname(folder) === folder ? undefined : installedMajor(name, dirname(folder));
}

/** The major version of a package that the project has installed, or else asks for. */
export function majorOf(name: string, folder: string): number | undefined {
  const { dependencies, devDependencies } = manifestIn(folder) ?? {};
  return (
    installedMajor(name, folder) ??
    (Number(/\d+/.exec({ ...devDependencies, ...dependencies }[name] ?? '')?.[0]) || undefined)
  );
}

/** The same, for a package in a subfolder: the nearest manifest that names it counts, up to `root`. */
export function majorNear(name: string, folder: string, root: string): number | undefined {
  const isInside = folder.startsWith(root + sep);
  return majorOf(name, isInside ? folder : root) ?? (isInside ? majorNear(name, dirname(folder), root) : undefined);
}

/** The version of i18next that reads these catalogs. */
export function i18nextMajorOf(
  config: Pick<Config, 'root' | 'output' | 'primaryLocale' | 'defaultNamespace'>,
): number | undefined {
  const catalog = collecting([], () => config.output(config.primaryLocale, config.defaultNamespace));
  return majorNear('i18next', catalog ? dirname(catalog) : config.root, config.root);
}

/** The plural format that catalogs show, if they show one. */
export function pluralFormatOf(catalogs: string[]): 'v3' | 'v4' | undefined {
  const texts = catalogs.flatMap((file) => textOf(file) ?? []);
  const count = (pattern: RegExp): number => texts.reduce((sum, text) => sum + (text.match(pattern)?.length ?? 0), 0);
  const [v3, v4] = [count(/_plural["']?\s*:/g), Math.min(count(/_other["']?\s*:/g), count(/_one["']?\s*:/g))];
  return v4 ? 'v4' : v3 ? 'v3' : undefined;
}

/**
 * i18next-scanner asks the project's i18next for plural suffixes, and from version 24 that knows only v4, whatever
 * the config says. So the catalogs decide, then the version, and last the config.
 */
export function pluralFormatIn(folder: string, catalogs: string[], stated: 'v3' | 'v4'): 'v3' | 'v4' {
  const installed = installedMajor('i18next', folder);
  if (installed) return pluralFormatOf(catalogs) ?? (installed < 24 ? 'v3' : 'v4');
  return pluralFormatOf(catalogs) ?? ((majorOf('i18next', folder) ?? Infinity) < 21 ? 'v3' : stated);
}
