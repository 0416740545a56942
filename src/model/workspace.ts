import type { Config } from './config';
import type { Diagnostic } from './diagnostics';

/** One project of a workspace. */
export interface Member {
  /** Its folder from the top, or its config file where a folder has several. Empty for a project that stands alone. */
  name: string;
  config: Config;
  /** Whether the command is for it. The others only tell what they need of the catalogs. */
  isChosen: boolean;
  /** The projects whose code runs in it, also by way of others. */
  dependencies: string[];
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
  members: Member[];
  unknownReaders: UnknownReader[];
}

export function chosenIn({ members }: WorkspaceConfig): Config[] {
  return members.flatMap(({ config, isChosen }) => (isChosen ? config : []));
}

export function workspaceOf(config: Config): WorkspaceConfig {
  return { root: config.root, members: [{ name: '', config, isChosen: true, dependencies: [] }], unknownReaders: [] };
}
