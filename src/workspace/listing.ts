import { dirname, join, relative, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { slashed } from '../../lexers/paths';
import { checkOptions } from '../config/checks';
import type { ConfigFile } from '../config/read';
import { OPTIONS } from '../config/validate';
import { refuse } from '../dialects/common/translate';
import type { Files } from '../files/files';
import { glob, picomatch } from '../files/glob';
import { error, Failure, quote } from '../model/diagnostics';
import type { Options, UserConfig } from '../model/user-config';
import { configIn } from './load';

/** A project as a top config or the command line names it. Its config file is not read yet. */
export interface ListedProject {
  folder: string;
  /** None for one whose options stand in the top config. */
  file?: string;
  options?: Options;
  top?: TopConfig;
  /** Of one that is listed and is not there, as in a partial checkout. It fails only a run that is for it. */
  fault?: Failure;
}

export interface TopConfig {
  folder: string;
  /** None for options that the library is given. */
  source?: ConfigFile;
  /** Its options but `projects`, over those of a top config that lists it. */
  defaults: Options;
}

export function isSameProject(a: ListedProject, b: ListedProject): boolean {
  return a.file === b.file && a.folder === b.folder && isDeepStrictEqual(a.options, b.options);
}

/** The files and folders that a path or a glob names. */
export function pathsMatching(pattern: string, cwd: string, files: Files): string[] {
  if (files.exists(resolve(cwd, pattern))) return [resolve(cwd, pattern)];
  const written = slashed(pattern).replace(/\/$/, '');
  // Most are as plain as `apps/*`, and loading fast-glob would be a tenth of a warm run.
  const [, parent] = /^([\w@./-]+)\/\*$/.exec(written) ?? [];
  if (parent) {
    const folder = resolve(cwd, parent);
    const namesIn = (searched: Files): string[] =>
      searched
        .entriesOf(folder)
        .map(({ name }) => name)
        .sort();
    return files
      .list(folder, 'names', namesIn)
      .flatMap((name) => (/^\.|^node_modules$/.test(name) ? [] : join(folder, name)));
  }
  const options = { cwd, ignore: ['**/node_modules'], onlyFiles: false, suppressErrors: true };
  return files
    .list(cwd, `projects ${written}`, (searched) =>
      glob(searched, [written], { ...options, followSymbolicLinks: !written.includes('**') }).sort(),
    )
    .map((path) => resolve(cwd, path));
}

function exclusionOf(patterns: string[], folder: string): (path: string) => boolean {
  const globs = patterns.flatMap((pattern) => (pattern.startsWith('!') ? pattern.slice(1).replace(/\/$/, '') : []));
  if (!globs.length) return () => false;
  const matches = picomatch()(globs.flatMap((item) => [item, `${item}/**`]));
  return (path) => matches(slashed(relative(folder, path)));
}

/** The projects of a top config, in its order. */
export function projectsListedIn(options: Options, given: TopConfig, files: Files): ListedProject[] {
  const { folder, source } = given;
  refuse(checkOptions(options, OPTIONS), source);
  const { projects = [], ...own } = options as UserConfig;
  const top = { ...given, defaults: { ...given.defaults, ...own } };
  const patterns = projects.filter((item) => typeof item === 'string');
  const isExcluded = exclusionOf(patterns, folder);
  const missing = (path: string, message: string): ListedProject[] => [
    { folder: resolve(folder, path), top, fault: new Failure(error('config', message, source)) },
  ];
  const projectAt = (path: string, isNamed: boolean): ListedProject[] => {
    const file = files.stat(path)?.kind === 'folder' ? configIn(path, files) : isNamed ? path : undefined;
    if (!file || isExcluded(file)) return [];
    return [file === source?.file ? { folder, options: {}, top } : { folder: dirname(file), file, top }];
  };
  const listed = projects.flatMap((item): ListedProject[] => {
    if (typeof item !== 'string') {
      const { root, ...stated } = item;
      if (files.stat(resolve(folder, root))?.kind !== 'folder')
        return missing(root, `There is no folder ${quote(root)}.`);
      return [{ folder: resolve(folder, root), options: stated, top }];
    }
    if (item.startsWith('!')) return [];
    // `apps/*` also matches a README.
    const namesFiles = /[^./]\.[^/]*$|\*\.[^/]*$|config[^/]*$/.test(item);
    const paths = pathsMatching(item, folder, files);
    if (!paths.length && !/[*?{[]/.test(item))
      return missing(item, `"projects" lists ${quote(item)}, which does not exist.`);
    return paths.flatMap((path) => projectAt(path, namesFiles));
  });
  return listed.length ? listed : missing('.', '"projects" matches no config, and no folder that has one.');
}
