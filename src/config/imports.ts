import Module from 'node:module';
import { isInstalled } from '../../lexers/javascript/modules/project-files';
import { resolveImport } from '../../lexers/javascript/modules/resolve';
import { disk } from '../files/disk';
import { resolverFiles } from '../files/glob';

/** Our module for each package that a config may import: after that is uninstalled, or when we are run with npx. */
export type StandIns = Record<string, string>;

interface ModuleLoader {
  _resolveFilename(request: string, parent?: { filename?: string | null }, ...rest: unknown[]): string;
}

function projectFileFor(request: string, importer: string | null | undefined): string | undefined {
  if (!importer || isInstalled(importer) || request.startsWith('.')) return undefined;
  return resolveImport(request, importer, resolverFiles(disk), request.endsWith('.json') ? 'data' : 'code');
}

/**
 * Lets a config import our stand-ins, and whatever Node can't find but a source of the project could, as through
 * tsconfig `paths`. Node 20 has no public way to redirect `require`, so its resolver is wrapped while the config loads.
 */
export async function withProjectImports<Result>(standIns: StandIns, load: () => Promise<Result>): Promise<Result> {
  const loader = Module as unknown as ModuleLoader;
  const original = loader._resolveFilename;
  loader._resolveFilename = (request, parent, ...rest) => {
    try {
      return (Object.hasOwn(standIns, request) && standIns[request]) || original.call(Module, request, parent, ...rest);
    } catch (thrown) {
      const file = projectFileFor(request, parent?.filename);
      if (file) return file;
      throw thrown;
    }
  };
  try {
    return await load();
  } finally {
    loader._resolveFilename = original;
  }
}
