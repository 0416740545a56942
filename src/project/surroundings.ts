import type { Diagnostic } from '../model/diagnostics';
import { type WorkspaceMember, unreadReason, type WorkspaceConfig } from '../model/workspace';
import { copyOf, marksPartialFile } from '../scan/file-scan';
import { closureOf, type Links } from './links';
import type { Surroundings } from './peers';
import type { Snapshot } from './snapshot';

const SPECIFIER = /(?:\bfrom|\bimport|\brequire)\s*\(?\s*['"]([^'"\n.][^'"\n]*)['"]/g;

/** The projects that one imports through its tsconfig. That lists all libraries of a repository, so the sources have to tell. */
function importedBy(project: Snapshot, { aliases }: WorkspaceMember): string[] {
  if (!aliases.length) return [];
  const specifiersIn = (file: string): string[] =>
    [...(project.files.textOf(file) ?? '').matchAll(SPECIFIER)].map(([, specifier = '']) => specifier);
  const imports = project.scan.files.flatMap((file) =>
    project.derived(
      'imports',
      file,
      '',
      () => copyOf(specifiersIn(file)),
      () => true,
    ),
  );
  const specifiers = [...new Set(imports)];
  const isImported = (alias: string): boolean =>
    alias.includes('*')
      ? specifiers.some((item) => item.startsWith(alias.split('*')[0] ?? ''))
      : specifiers.includes(alias);
  return aliases.flatMap(({ alias, project: name }) => (isImported(alias) ? name : []));
}

/** What keeps us from knowing all that a project's code asks for. */
function faultsOf({ scan }: Snapshot): Diagnostic[] {
  return scan.diagnostics.filter((diagnostic) => diagnostic.severity === 'error' || marksPartialFile(diagnostic));
}

/** Gives each project that has to do with others its place among them. `failures` are of those that couldn't be scanned. */
export function linked(
  { members, unknownReaders }: WorkspaceConfig,
  links: Links,
  projects: Snapshot[],
  failures: ReadonlyMap<string, Diagnostic[]>,
): Snapshot[] {
  const memberOf = (name: string): WorkspaceMember => members.find((member) => member.name === name) as WorkspaceMember;
  const snapshotOf = (name: string): Snapshot | undefined => placed.find((project) => project.name === name);
  const direct = memoized((name) => {
    const [member, project] = [memberOf(name), snapshotOf(name)];
    const isKnown = project && !failures.has(name);
    return [
      ...member.dependencies,
      ...(isKnown ? importedBy(project, member) : member.aliases.map((item) => item.project)),
    ];
  });
  const dependenciesOf = memoized((name) => closureOf([name], direct));
  const faultOf = memoized((name) => {
    const project = snapshotOf(name);
    const [fault] = failures.get(name) ?? (project ? faultsOf(project) : []);
    return fault && unreadReason(name, fault);
  });
  const placed = projects.map((project) => {
    const member = memberOf(project.name);
    const names = links.of(member).map(({ name }) => name);
    const others = (): Snapshot[] => names.flatMap((name) => snapshotOf(name) ?? []);
    const around: Surroundings<Snapshot> = { member, others, dependenciesOf, faultOf, unknownReaders };
    return names.length || unknownReaders.length ? project.on(project.files, around) : project;
  });
  return placed;
}

function memoized<Answer>(work: (name: string) => Answer): (name: string) => Answer {
  const known = new Map<string, Answer>();
  return (name) => (known.has(name) ? known : known.set(name, work(name))).get(name) as Answer;
}
