import { dirname, resolve } from 'node:path';
import { catalogMatcher } from '../../catalog/layout';
import { baselinePathOf } from '../../features/lint/baseline';
import { error, Failure } from '../../model/diagnostics';
import { sourceOwners } from '../../project/shares';
import type { Snapshot } from '../../project/snapshot';
import { Workspace } from '../../project/workspace';
import type { WorkspaceSnapshot } from '../../project/workspace-snapshot';
import { nearestConfig } from '../../workspace/load';
import { WorkspaceLoader } from '../../workspace/loader';
import type { RuleQuestion } from './protocol';

const TRANSLATES = /\buseTranslation\(|\bt\(['"`]/;

/** ESLint has no events. A run asks about one file after another, and can't look at the whole project for each. */
const VERIFY_EVERY_MS = 1000;

interface CachedWorkspace {
  workspace: Workspace;
  verifiedAt: number;
  /** Of the last snapshot that could be taken. */
  last?: { all: WorkspaceSnapshot; projectOf(file: string): Snapshot | undefined; others: string[] };
}

const workspaces = new Map<string, CachedWorkspace>();

/** It always looks at the file, at what its keys come from, and at the config and the primary catalogs. */
function refresh(known: CachedWorkspace, file: string, configFile: string): void {
  const { workspace, last } = known;
  if (last && performance.now() - known.verifiedAt < VERIFY_EVERY_MS) {
    workspace.changed([file, configFile, ...last.others, ...(last.projectOf(file)?.scan.dependenciesOf(file) ?? [])]);
    return;
  }
  workspace.verify();
  known.verifiedAt = performance.now();
}

function describe(all: WorkspaceSnapshot): NonNullable<CachedWorkspace['last']> {
  const members = all.config.members.filter(({ name }) => all.projects.some((project) => project.name === name));
  const ownerOf = sourceOwners(members, all.files);
  const isCatalog = members.map(({ config }) => catalogMatcher(config));
  const others = all.projects.flatMap(({ given: config, namespacesOnDisk }) => [
    baselinePathOf(config),
    ...[config.defaultNamespace, ...namespacesOnDisk].map((name) => config.output(config.primaryLocale, name)),
  ]);
  const projectOf = (file: string): Snapshot | undefined => {
    const owner = isCatalog.some((matches) => matches(file)) ? undefined : ownerOf(file);
    return owner && all.named(owner.name);
  };
  return { all, projectOf, others };
}

/** The project that a file belongs to, by the config that ESLint's settings name, or else the nearest one above it. */
export async function projectFor({
  file,
  text,
  cwd,
  config,
}: RuleQuestion): Promise<{ workspace: Workspace; name: string } | undefined> {
  const configFile = config === undefined ? nearestConfig(file) : resolve(cwd, config);
  // Other packages of a repository may have nothing to do with translations.
  if (!configFile && !TRANSLATES.test(text)) return undefined;
  if (!configFile)
    throw new Failure(error('config', 'No config is found for this file. Run i18next init to write one.'));
  const loader = (): WorkspaceLoader =>
    new WorkspaceLoader({ configs: [configFile], cwd: config === undefined ? dirname(configFile) : cwd });
  const known = workspaces.get(configFile) ?? {
    workspace: new Workspace(loader().load, { cache: 'disk' }),
    verifiedAt: 0,
  };
  workspaces.set(configFile, known);
  refresh(known, file, configFile);
  const { workspace, last } = known;
  known.last = undefined;
  known.last = await workspace.ask((all) => (last?.all === all ? last : describe(all)));
  const project = known.last.projectOf(file);
  return project && { workspace, name: project.name };
}
