import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { foldersUpFrom } from '../../../lexers/javascript/modules/project-files';
import { configCandidates } from '../../dialects/load';
import { error, Failure } from '../../model/diagnostics';
import { Project, stampOf } from './project';
import type { Question } from './protocol';

const TRANSLATES = /\buseTranslation\(|\bt\(['"`]/;

const projects = new Map<string, Project>();
/** A project that doesn't load is not tried again for each file, but only once the files at fault have changed. */
const failures = new Map<string, { failure: Failure; stamps: [string, string][] }>();

async function load(configFile: string, cwd: string): Promise<Project> {
  const failed = failures.get(configFile);
  if (failed?.stamps.every(([path, stamp]) => stampOf(path) === stamp)) throw failed.failure;
  failures.delete(configFile);
  try {
    return await Project.load(configFile, cwd);
  } catch (failure) {
    const places = failure instanceof Failure ? failure.diagnostics.flatMap(({ file }) => file ?? []) : [];
    const stamps = [configFile, ...places].map((path): [string, string] => [path, stampOf(path)]);
    if (places.length) failures.set(configFile, { failure: failure as Failure, stamps });
    throw failure;
  }
}

/** That of the config which ESLint's settings name, or else of the nearest one above the file. */
export async function projectFor({ file, text, cwd, config }: Question): Promise<Project | undefined> {
  const nearest = (): string | undefined =>
    foldersUpFrom(dirname(file))
      .flatMap((folder) => configCandidates({}, folder))
      .find((path) => existsSync(path));
  const configFile = config === undefined ? nearest() : resolve(cwd, config);
  // Other packages of a repository may have nothing to do with translations.
  if (!configFile && !TRANSLATES.test(text)) return undefined;
  if (!configFile)
    throw new Failure(error('config', 'No config is found for this file. Run i18next init to write one.'));
  let project = projects.get(configFile);
  if (!project?.isCurrentFor(file)) {
    project = await load(configFile, config === undefined ? dirname(configFile) : cwd);
    projects.set(configFile, project);
  }
  return project.holds(file) ? project : undefined;
}
