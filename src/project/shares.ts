import { isWithin } from '../../lexers/paths';
import { FileSet } from '../files/file-set';
import type { Files } from '../files/files';
import type { Key } from '../model/key';
import type { WorkspaceMember, WorkspaceConfig } from '../model/workspace';
import type { Snapshot } from './snapshot';
import type { WorkspaceSnapshot } from './workspace-snapshot';

/* What several projects have in common is told of by one of them. */

/** Of the projects whose input has a file, it belongs to the innermost one around it, or else to the first. */
export function sourceOwners(
  members: WorkspaceConfig['members'],
  files: Files,
): (file: string) => WorkspaceMember | undefined {
  const inputs = members.map((member) => {
    const { root, input, wholeInput = input } = member.config;
    return { member, root, input: new FileSet(files, wholeInput) };
  });
  const innermostFirst = inputs.toSorted((a, b) => b.root.length - a.root.length);
  return (file) =>
    (
      innermostFirst.find(({ root, input }) => isWithin(file, root) && input.has(file)) ??
      inputs.find(({ input }) => input.has(file))
    )?.member;
}

const claims = new WeakMap<WorkspaceSnapshot, Map<string, string>>();

/** Whether no other project has asked for this before. */
export function claim(all: WorkspaceSnapshot, { name }: Snapshot, id: string): boolean {
  const known = claims.get(all) ?? new Map<string, string>();
  claims.set(all, known);
  if (!known.has(id)) known.set(id, name);
  return known.get(id) === name;
}

function entryId({ index, files }: Snapshot, key: Key, locale: string): { id: string; isOwn: boolean } | undefined {
  const part = index.catalogs.of(locale, key.namespace, key.stem);
  if (!part) return undefined;
  const file = files.realPath(part.source.document.path);
  return { id: [file, part.top, key.stem, key.plural].join('\0'), isOwn: !part.source.owner };
}

/** The same for a key's entries in a locale, whatever each project calls their namespace. Their owner comes first. */
export function claimKey(all: WorkspaceSnapshot, project: Snapshot, key: Key, locale: string): boolean {
  const entry = project.hasPeers ? entryId(project, key, locale) : undefined;
  if (!entry) return true;
  const owners = entry.isOwn ? [] : (project.owners.get(key.namespace) ?? []);
  for (const owner of all.chosen.filter(({ name }) => owners.some((other) => other.name === name))) {
    if (claims.get(all)?.has(`${owner.name}\0${locale}`)) continue;
    claim(all, owner, `${owner.name}\0${locale}`);
    for (const own of [...owner.index.placed, ...owner.index.reached]) {
      const { id = '', isOwn } = entryId(owner, own, locale) ?? {};
      if (isOwn) claim(all, owner, id);
    }
  }
  return claim(all, project, entry.id);
}
