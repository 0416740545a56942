import { posix, relative, sep } from 'node:path';
import { group } from '../../../lexers/group';
import { slashed } from '../../../lexers/paths';
import { App } from '../../keys/app';
import { openOptionsOf, optionsOf } from '../../keys/set-up-options';
import { type LocatedSetUp, SHARED_OPTIONS } from '../../model/app-options';
import { roleOf } from '../../model/roles';
import type { UserConfig } from '../../model/user-config';
import type { ProjectTree } from './project-tree';

/** A file that sets i18next up. */
export interface SetUpFile {
  file: string;
  /** By i18next's names. */
  options: LocatedSetUp['options'];
  /** Our options for those, and the names of the ones that have to be set by hand. */
  stated: { options: UserConfig; open: string[] };
  /** With `$LOCALE` and `$NAMESPACE`. It may lack its start. */
  loadPath?: string;
  hasResources: boolean;
  /** Whether it is for tests or stories, or lies outside the root. */
  isAside: boolean;
}

/** The part of a backend's path that is written out, wherever the rest comes from; or the path of a dynamic import. */
function loadPathIn(source: string, path: string, byDefault?: string): string | undefined {
  const [, ofBackend] = /['"`}]([^'"`}\s]*\{\{lng\}\}[^'"`\s?]*\.\w+)/.exec(source) ?? [];
  const [, imported] = /\bimport\(\s*`(\.[^`$]*\$\{l\w*\}[^`]*\.\w+)`/.exec(source) ?? [];
  const ofImport = imported?.replace(/\$\{l\w*\}/, '{{lng}}').replace(/\$\{n\w*\}/, '{{ns}}');
  const written = ofBackend?.includes('//') ? undefined : ofBackend;
  const found =
    ofImport && !ofImport.includes('$') ? posix.join(posix.dirname(path), ofImport) : (byDefault ?? written);
  return found?.replace('{{lng}}', '$LOCALE').replace('{{ns}}', '$NAMESPACE');
}

/** A config is stronger than any instance, so it gets no option that a clone or a provider sets otherwise. */
function statedIn(own: LocatedSetUp[], all: LocatedSetUp[]): SetUpFile['stated'] {
  const changed = all
    .filter(({ kind }) => /^(?:clone|provider|setDefaultNamespace)$/.test(kind))
    .flatMap((setUp) => Object.keys(optionsOf(setUp)));
  const isForConfig = (option: string): boolean =>
    SHARED_OPTIONS.some((shared) => shared === option) && !changed.includes(option);
  const { options } = new App(own).agreed;
  return {
    options: Object.fromEntries(Object.entries(options).filter(([option]) => isForConfig(option))),
    open: [...new Set(own.flatMap(openOptionsOf))].filter(isForConfig),
  };
}

/** The set-ups of a scan, file by file. */
export function setUpsByFile(project: ProjectTree, found: LocatedSetUp[]): SetUpFile[] {
  const inits = found.filter(({ kind }) => kind === 'init' || kind === 'create');
  const ofApp = found.filter(({ file }) => roleOf(file, project.root) !== 'test');
  return [...group(inits, ({ file }) => file)].map(([file, own]) => {
    const path = slashed(relative(project.root, file));
    const source = project.textOf(path);
    return {
      file,
      options: Object.assign({}, ...own.map(({ options }) => options)) as SetUpFile['options'],
      stated: statedIn([...own, ...ofApp.filter(({ kind }) => kind === 'plugin')], ofApp),
      loadPath: loadPathIn(source, path, own.find(({ loadPath }) => loadPath)?.loadPath),
      hasResources: /\bresources\b/.test(source),
      isAside: roleOf(path) === 'test' || !project.isOwn(path),
    };
  });
}

/** The set-up that lies nearest to a path. One that is aside comes last. */
export function nearestSetUp(setUps: SetUpFile[], path: string): SetUpFile | undefined {
  const wanted = path.split(sep);
  const rank = ({ file, isAside }: SetUpFile): number =>
    isAside ? -1 : file.split(sep).findIndex((segment, index) => segment !== wanted[index]);
  return setUps.toSorted((a, b) => rank(b) - rank(a))[0];
}

export function statedOptions(setUp: SetUpFile | undefined): SetUpFile['stated'] {
  return setUp?.stated ?? { options: {}, open: [] };
}
