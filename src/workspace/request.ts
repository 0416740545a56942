import type { Overrides } from '../dialects/common/dialect';
import type { Files } from '../files/files';
import type { Config } from '../model/config';
import type { Options } from '../model/user-config';

/** Which projects a command is for, and what it lays over their configs. */
export interface WorkspaceRequest {
  cwd: string;
  /** Config files, or globs of them. Default: the one in `cwd`. */
  configs?: string[];
  /** In place of any file. */
  options?: Options;
  /** As `--project` takes them. */
  projects?: string[];
  /** For the chosen projects. */
  overrides?: Overrides;
  /** Whether the command shares the sources of `overrides` out itself, where several projects are chosen. */
  sharesInput?: boolean;
  adjust?(config: Config, files: Files): Config;
}
