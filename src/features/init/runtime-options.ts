import { relative, sep } from 'node:path';
import { NEXT_CONFIG } from '../../../lexers/tracing';
import { group } from '../../../lexers/group';
import { openOptionsOf, optionsOf } from '../../keys/set-up-options';
import { isForTests, type LocatedSetUp } from '../../model/app-options';
import type { UserConfig } from '../../model/user-config';
import type { ProjectFiles } from './project-files';

/** A file that sets i18next up, with all that it states. */
export interface SetUp extends LocatedSetUp {
  /** With `$LOCALE` and `$NAMESPACE`. It may lack its start. */
  loadPath?: string;
  hasResources: boolean;
  isForTests: boolean;
}

/** The part of a backend's path that is written out, wherever the rest comes from. */
function loadPathIn(source: string, file: string): string | undefined {
  const [, path] = /['"`}]([^'"`}\s]*\{\{lng\}\}[^'"`\s?]*\.\w+)/.exec(source) ?? [];
  const written = path?.includes('//')
    ? undefined
    : path?.replace('{{lng}}', '$LOCALE').replace('{{ns}}', '$NAMESPACE');
  return written ?? (NEXT_CONFIG.test(file) ? '/locales/$LOCALE/$NAMESPACE.json' : undefined);
}

/** The set-ups of a scan, file by file. */
export function setUpsByFile(project: ProjectFiles, found: LocatedSetUp[]): SetUp[] {
  const inits = found.filter(({ kind }) => kind === 'init');
  return [...group(inits, ({ file }) => file)].map(([file, setUps]) => {
    const source = project.textOf(relative(project.root, file).replaceAll(sep, '/'));
    return {
      ...(setUps[0] as LocatedSetUp),
      options: Object.assign({}, ...setUps.map(({ options }) => options)) as SetUp['options'],
      open: setUps.flatMap(({ open }) => open),
      loadPath: loadPathIn(source, file),
      hasResources: /\bresources\b/.test(source),
      isForTests: isForTests(file, project.root),
    };
  });
}

/** The set-up that lies nearest to a path. One for tests or stories comes last. */
export function nearestSetUp(setUps: SetUp[], path: string): SetUp | undefined {
  const wanted = path.split(sep);
  const rank = ({ file, isForTests }: SetUp): number =>
    isForTests ? -1 : file.split(sep).findIndex((segment, index) => segment !== wanted[index]);
  return setUps.toSorted((a, b) => rank(b) - rank(a))[0];
}

/** Our options for those of a set-up, and the names of the ones that have to be set by hand. */
export function statedOptions(setUp: SetUp | undefined): { options: UserConfig; open: string[] } {
  if (!setUp) return { options: {}, open: [] };
  // A config has no place for these: every run reads them from the app.
  const { nsMode, enableSelector, ...options } = optionsOf(setUp);
  return { options, open: openOptionsOf(setUp).filter((option) => option !== 'nsMode' && option !== 'enableSelector') };
}
