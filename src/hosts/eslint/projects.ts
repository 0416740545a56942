import { dirname, resolve } from 'node:path';
import { catalogMatcher } from '../../catalog/layout';
import { baselinePathOf } from '../../features/lint/baseline';
import { FileSet } from '../../files/file-set';
import { error, Failure } from '../../model/diagnostics';
import { Project } from '../../project/project';
import type { Snapshot } from '../../project/snapshot';
import { nearestConfig } from '../../workspace/load';
import { WorkspaceLoader } from '../../workspace/loader';
import type { RuleQuestion } from './protocol';

const TRANSLATES = /\buseTranslation\(|\bt\(['"`]/;

/** ESLint has no events. A run asks about one file after another, and can't look at the whole project for each. */
const VERIFY_EVERY_MS = 1000;

interface CachedProject {
  project: Project;
  verifiedAt: number;
  /** Of the last snapshot that could be taken. */
  last?: { snapshot: Snapshot; holds(file: string): boolean; others: string[] };
}

const projects = new Map<string, CachedProject>();

/** It always looks at the file, at what its keys come from, and at the config and the primary catalogs. */
function refresh(known: CachedProject, file: string, configFile: string): void {
  const { project, last } = known;
  if (last && performance.now() - known.verifiedAt < VERIFY_EVERY_MS) {
    project.changed([file, configFile, ...last.others, ...last.snapshot.scan.dependenciesOf(file)]);
    return;
  }
  project.verify();
  known.verifiedAt = performance.now();
}

function describe(snapshot: Snapshot): NonNullable<CachedProject['last']> {
  const { given: config, files, namespacesOnDisk } = snapshot;
  const [input, isCatalog] = [new FileSet(files, config.input), catalogMatcher(config)];
  const primary = [config.defaultNamespace, ...namespacesOnDisk].map((name) =>
    config.output(config.primaryLocale, name),
  );
  return {
    snapshot,
    holds: (file) => input.has(file) && !isCatalog(file),
    others: [baselinePathOf(config), ...primary],
  };
}

/** That of the config which ESLint's settings name, or else of the nearest one above the file. */
export async function projectFor({ file, text, cwd, config }: RuleQuestion): Promise<Project | undefined> {
  const configFile = config === undefined ? nearestConfig(file) : resolve(cwd, config);
  // Other packages of a repository may have nothing to do with translations.
  if (!configFile && !TRANSLATES.test(text)) return undefined;
  if (!configFile)
    throw new Failure(error('config', 'No config is found for this file. Run i18next init to write one.'));
  const loader = (): WorkspaceLoader =>
    new WorkspaceLoader({ configs: [configFile], cwd: config === undefined ? dirname(configFile) : cwd });
  const known = projects.get(configFile) ?? {
    project: new Project(loader().loadOne, { cache: 'disk' }),
    verifiedAt: 0,
  };
  projects.set(configFile, known);
  refresh(known, file, configFile);
  const { last } = known;
  known.last = undefined;
  const snapshot = await known.project.ask((current) => current);
  known.last = last?.snapshot === snapshot ? last : describe(snapshot);
  return known.last.holds(file) ? known.project : undefined;
}
