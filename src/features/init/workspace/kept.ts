import { dirname, join } from 'node:path';
import { catalogFiles } from '../../../catalog/layout';
import type { Config } from '../../../model/config';
import { type Diagnostic, Failure } from '../../../model/diagnostics';
import { configIn, ConfigReader } from '../../../workspace/load';
import { configOf } from '../../../workspace/members';
import type { ProjectTree } from '../project-tree';
import type { WorkspacePackage } from './packages';

/** A config that a member has already, of ours or of another tool. */
export interface KeptConfig {
  folder: string;
  file: string;
  /** Nothing if it can't be loaded. */
  config?: Config;
  diagnostics: Diagnostic[];
}

/** A config at the top counts only if it has catalogs there. Else it is one that scripts run from each package. */
export async function findKeptConfigs(
  members: WorkspacePackage[],
  { files, root }: ProjectTree,
): Promise<KeptConfig[]> {
  const [reader, top] = [new ConfigReader(), { folder: root, defaults: {} }];
  const kept: KeptConfig[] = [];
  for (const { folder } of members) {
    const file = configIn(join(root, folder), files);
    if (!file) continue;
    try {
      const config = configOf(
        { folder: dirname(file), file, top },
        await reader.read(file, files),
        { cwd: root },
        files,
      );
      if (folder || catalogFiles(files, config).some((path) => files.exists(path)))
        kept.push({ folder, file, config, diagnostics: [] });
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      kept.push({ folder, file, diagnostics: thrown.diagnostics.map((item) => ({ ...item, severity: 'warning' })) });
    }
  }
  return kept;
}
