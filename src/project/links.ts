import { findNamespaces, findSections, SECTION } from '../catalog/layout';
import type { Files } from '../files/files';
import type { Config } from '../model/config';
import { collecting } from '../model/diagnostics';
import type { WorkspaceMember, WorkspaceConfig } from '../model/workspace';

/** All that can be reached from `start`, and not that itself. */
export function closureOf<Item>(start: Item[], next: (item: Item) => Item[]): Item[] {
  const found = new Set(start);
  for (const item of found) for (const other of next(item)) found.add(other);
  return [...found].filter((item) => !start.includes(item));
}

/** Where a config keeps a bundle, through links. Nothing, if its function has no answer for it. */
export function realOutputOf(files: Files, config: Config, locale: string, namespace: string): string[] {
  const path = collecting([], () => config.output(locale, namespace));
  if (path === undefined) return [];
  const pieces = config.split ? findSections(files, config).map((name) => path.replaceAll(SECTION, name)) : [];
  return [path, ...pieces].map((file) => files.realPath(file));
}

/** Two configs that have one of these in common may write to one file. */
export function catalogSamplesOf(files: Files, config: Config, locales: string[]): Set<string> {
  const namespaces = new Set(['translation', config.defaultNamespace, ...findNamespaces(files, config)]);
  return new Set(
    [...new Set([config.primaryLocale, ...locales])].flatMap((locale) =>
      [...namespaces].flatMap((namespace) => realOutputOf(files, config, locale, namespace)),
    ),
  );
}

/** Which projects may have to do with one another's catalogs, as far as their configs tell. */
export class Links {
  private readonly sharers = new Map<WorkspaceMember, WorkspaceMember[]>();
  private readonly dependencies = new Map<WorkspaceMember, WorkspaceMember[]>();

  constructor({ members }: WorkspaceConfig, files: Files) {
    const primaries = members.map(({ config }) => config.primaryLocale);
    const samples = members.map(({ config }) => catalogSamplesOf(files, config, primaries));
    const direct = ({ dependencies, aliases, owners }: WorkspaceMember): WorkspaceMember[] => {
      const names = [...dependencies, ...aliases.map(({ project }) => project), ...owners.values()];
      return members.filter(({ name }) => names.includes(name));
    };
    for (const [index, member] of members.entries()) {
      const own = [...(samples[index] ?? [])];
      const shares = (other: WorkspaceMember, at: number): boolean =>
        other !== member && own.some((path) => samples[at]?.has(path));
      this.sharers.set(member, members.filter(shares));
      this.dependencies.set(member, closureOf([member], direct));
    }
  }

  /** Those that may read a catalog which it reads: its own, or that of a project that it depends on. */
  of(member: WorkspaceMember): WorkspaceMember[] {
    const holders = [member, ...(this.dependencies.get(member) ?? [])];
    const writers = new Set([...holders, ...holders.flatMap((holder) => this.sharers.get(holder) ?? [])]);
    const isLinked = ([other, own]: [WorkspaceMember, WorkspaceMember[]]): boolean =>
      other !== member && (writers.has(other) || own.some((dependency) => writers.has(dependency)));
    return [...this.dependencies].filter(isLinked).map(([other]) => other);
  }
}
