import { join } from 'node:path';
import { group } from '../../../lexers/group';
import { FileSet } from '../../files/file-set';
import { collecting } from '../../model/diagnostics';
import { roleOf } from '../../model/roles';
import { shownPath } from '../../model/wording';
import { BUILT, extensionOf, foldersOf, type ProjectTree, topOf } from './project-tree';
import type { MentionOnlyFiles } from './trial';

/** What is left out by its kind, once the project has such a file. */
const KINDS = [
  '!*.config.*',
  '!**/*.{test,spec}.*',
  '!**/*.{stories,story}.*',
  '!**/*.cy.*',
  '!**/__{tests,mocks,fixtures,snapshots}__/**',
  '!**/*.min.*',
];

function choices(items: string[]): string {
  const names = [...new Set(items)].sort();
  return names.length > 1 ? `{${names.join(',')}}` : (names[0] ?? '');
}

function globsOf(sources: string[], project: ProjectTree): string[] {
  // A script of a kind that the project has none of yet must not go unseen later.
  // A wildcard passes over folders such as `.server`.
  const baseOf = (path: string): string => /^(.*\/\.[^./][^/]*)\//.exec(path)?.[1] ?? project.baseOf(path);
  return [...group(sources, baseOf)].map(([top, paths]) => {
    if (top === paths[0]) return top;
    const extensions = choices(['js', 'jsx', 'ts', 'tsx', ...paths.map(extensionOf)]);
    const isFlat = top.endsWith('..') || (project.packages.has(top) && top !== topOf(paths[0] ?? ''));
    return top ? `${top}/${isFlat ? '' : '**/'}*.${extensions}` : `*.${extensions}`;
  });
}

/** Globs for these sources and mention-only files, with as few exclusions as leave out the rest. */
export function inputFor(
  project: ProjectTree,
  sources: string[],
  mentionOnly: MentionOnlyFiles,
  isCatalog: (path: string) => boolean,
): string[] {
  if (!sources.length) return project.isOwner ? mentionOnly.input : ['src/**/*.{js,jsx,ts,tsx,html}'];
  const { files, root, packages } = project;
  const globs = [...globsOf(sources, project), ...mentionOnly.input];
  // The config that is about to be written is a file of the root too.
  const hasRoot = sources.some((path) => !topOf(path));
  const matches = collecting([], () => new FileSet(files, { patterns: globs, cwd: root }).list(() => false, [])) ?? [];
  const wanted = new Set([...sources, ...mentionOnly.paths].map((path) => join(root, path)));
  const extra = [
    ...matches.filter((file) => !wanted.has(file)).map((file) => shownPath(file, root)),
    ...(hasRoot ? ['i18next-scanner.config.mjs'] : []),
  ];
  const kinds = KINDS.filter((glob) => {
    const kind = new FileSet(files, { patterns: [glob], cwd: root });
    return (
      extra.some((path) => kind.isExcluded(join(root, path))) && ![...wanted].some((file) => kind.isExcluded(file))
    );
  });
  const needed = new Set([...sources, ...mentionOnly.paths].flatMap(foldersOf));
  // The packages of a workspace have their builds inside them, now or later.
  const parents = [...packages]
    .filter(
      (folder) =>
        needed.has(folder) &&
        sources.some((path) => project.baseOf(path) === topOf(path) && path.startsWith(`${folder}/`)),
    )
    .map((folder) => folder.replace(/\/[^/]+$/, '/*'));
  const builds = parents.length ? [`!${choices(parents)}/${choices(BUILT)}/**`] : [];
  const byKind = new FileSet(files, { patterns: [...kinds, ...builds], cwd: root });
  const isHarmless = (path: string): boolean =>
    isCatalog(path) || /(?:\.d|_old)\.\w+$/.test(path) || Object.hasOwn(mentionOnly.lexers, extensionOf(path));
  const others = extra
    .filter((path) => !byKind.isExcluded(join(root, path)) && !isHarmless(path))
    .flatMap((path) => {
      const folder = foldersOf(path).find((parent) => !needed.has(parent));
      // A helper of tests that lies among the sources is not worth a line.
      return folder ? `!${folder}/**` : roleOf(path) === 'test' ? [] : `!${path}`;
    });
  return [...globs, ...kinds, ...builds, ...new Set(others)];
}
