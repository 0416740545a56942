import type { Config } from './config';
import { type Diagnostic, warning } from './diagnostics';

/** One project of a workspace. */
export interface WorkspaceMember {
  /** Its folder from the top, or its config file where a folder has several. Empty for a project that stands alone. */
  name: string;
  config: Config;
  /** Whether the command is for it. The others only tell what they need of the catalogs. */
  isChosen: boolean;
  /** The projects that its package depends on, and those whose sources are among its input. */
  dependencies: string[];
  /** The `paths` of its tsconfig that lead into other projects. */
  aliases: { alias: string; project: string }[];
  /** The projects that its config names as the owners of namespaces. */
  owners: ReadonlyMap<string, string>;
  /** Whether its config says that it has only catalogs. */
  hasNoSources?: boolean;
}

/** A project that may read the catalogs of others, and whose code we don't know. */
export interface UnknownReader {
  /** Left out if that can't be loaded. It may then read any catalog. */
  config?: Config;
  /** Why entries stay for its sake. */
  reason: Diagnostic;
}

/** What the configs of a repository come down to. */
export interface WorkspaceConfig {
  /** The folder of the top config, or else the nearest one that holds all projects. */
  root: string;
  members: WorkspaceMember[];
  unknownReaders: UnknownReader[];
}

export function chosenIn({ members }: WorkspaceConfig): Config[] {
  return members.flatMap(({ config, isChosen }) => (isChosen ? config : []));
}

export function workspaceOf(config: Config): WorkspaceConfig {
  const member = { name: '', config, isChosen: true, dependencies: [], aliases: [], owners: new Map() };
  return { root: config.root, members: [member], unknownReaders: [] };
}

export function unreadReason(name: string, fault: Diagnostic | undefined): Diagnostic {
  const message = `Nothing is removed that the project ${name} may use, since it can't be read: ${fault?.message}`;
  return warning('unread-project', message, fault);
}
