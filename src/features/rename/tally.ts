import type { FileStep } from '../../files/write';
import { placeId } from '../../model/diagnostics';
import { sourceOwners } from '../../project/shares';
import type { CatalogEdits } from './catalogs';
import type { CodeEdits } from './code';

/** What a rename does in one project. */
export interface ProjectRename {
  name: string;
  steps: FileStep[];
  uses: number;
  entries: number;
}

/** In the order of the config. A source that several projects read counts for the one that it belongs to. */
export function byProject(catalogs: CatalogEdits[], code: CodeEdits, declared: FileStep[][]): ProjectRename[] {
  const names = catalogs.map(({ context }) => context.snapshot.name);
  const members = code.after.config.members.filter(({ name }) => names.includes(name));
  const ownerOf = members.length > 1 ? sourceOwners(members, code.after.files) : undefined;
  const uses = [...new Map(code.renamed.flat().map(({ usage }) => [placeId(usage), usage.file])).values()];
  return members.map(({ name }) => {
    const { steps, ownMoves } = catalogs[names.indexOf(name)] as CatalogEdits;
    const isOwn = (file: string): boolean => (ownerOf?.(file)?.name ?? names[0]) === name;
    const sources = code.writes.filter(({ path }) => isOwn(path));
    return {
      name,
      steps: [...steps[0], ...sources, ...steps[1], ...(declared[names.indexOf(name)] ?? [])],
      uses: uses.filter(isOwn).length,
      entries: ownMoves,
    };
  });
}

export function totalOf(projects: ProjectRename[]): { uses: number; entries: number; files: { file: string }[] } {
  const sum = (field: 'uses' | 'entries'): number => projects.reduce((total, project) => total + project[field], 0);
  const paths = new Set(projects.flatMap(({ steps }) => steps.map(({ path }) => path)));
  return { uses: sum('uses'), entries: sum('entries'), files: [...paths].map((file) => ({ file })) };
}
