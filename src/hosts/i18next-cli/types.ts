import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { CliConfig } from '../../dialects/common/cli-contract';
import { readBytes } from '../../files/decode';
import { FileSet } from '../../files/globs';
import type { FileWrite } from '../../model/change';
import { type Diagnostic, error, Failure, messageOf, warning } from '../../model/diagnostics';
import { declarationPathOf } from '../../plan/declaration';
import { type Outcome, report } from '../../report/reporters';
import { Watcher } from '../../scan/watcher';
import { type Command, followedUp, type Run } from '../cli/command';
import { declareTypes, command as ours, type TypesFlags } from '../cli/commands/types';
import { flag } from '../cli/flags';
import { interruption } from '../cli/watch-session';
import { concludeWrites } from '../cli/writes';
import { customTypeOptions, resourcesInterface } from './declarations';
import { type Project, projectFor, sectionOf } from './project';
import { readResources, resourceGlobs } from './resources';

const RESOURCES_HEADER = '// Written by i18next-keyscan from the catalogs. Do not edit.\n';
const OPTIONS_HEADER = '// Written once by i18next-keyscan. It is yours to edit.\n';

/** The comments at the top stay, and so do the line ends. */
function resourcesWrite(path: string, text: string): FileWrite {
  const before = readBytes(path);
  const old = before?.toString() ?? '';
  if (old.trim() && !/\bResources\b/.test(old)) {
    const message = 'This file holds no generated resources, so it stays. Name another in types.resourcesFile.';
    throw new Failure(error('foreign-file', message, { file: path }));
  }
  const header = /^(?:\/\/.*\r?\n)+/.exec(old)?.[0] ?? RESOURCES_HEADER;
  return { path, before, after: Buffer.from((header + text).replace(/\r?\n/g, old.includes('\r\n') ? '\r\n' : '\n')) };
}

/** The resources, and the declaration that imports them if there is none yet. */
export function typesWrites(project: Project & { given: CliConfig }, diagnostics: Diagnostic[]): FileWrite[] {
  const { config, given } = project;
  const { output = 'src/@types/i18next.d.ts', resourcesFile, ...section } = sectionOf(project, 'types');
  const indentation = section.indentation ?? given.extract.indentation ?? 2;
  const indent = typeof indentation === 'number' ? ' '.repeat(indentation) : indentation;
  const resources = readResources(project, diagnostics);
  const path = resolve(config.root, output);
  const resourcesPath = resolve(config.root, resourcesFile ?? join(dirname(path), 'resources.d.ts'));
  const text = resourcesInterface(resources, { indent, joinsPlurals: Boolean(section.enableSelector) });
  const specifier = `./${relative(dirname(path), resourcesPath)
    .replaceAll(sep, '/')
    .replace(/\.d\.ts$/, '')}`;
  const after = Buffer.from(OPTIONS_HEADER + customTypeOptions(given, resources, specifier));
  const isThere = existsSync(path) || path === resourcesPath;
  return [resourcesWrite(resourcesPath, text), ...(isThere ? [] : [{ path, before: undefined, after }])];
}

/** Our own declaration is for our own flags and configs, and for a project that has it already. */
function wantsOurs({ config, given }: Project, { file, selector }: TypesFlags): boolean {
  if (!given || config.types || file || selector) return true;
  const declaration = given.types?.output ? undefined : readBytes(declarationPathOf(config));
  return Boolean(declaration?.includes('i18next-keyscan from the primary locale'));
}

export async function generateTypes(project: Project, flags: TypesFlags): Promise<Outcome> {
  const { config, given } = project;
  if (!given || wantsOurs(project, flags)) return declareTypes(config, flags);
  const diagnostics: Diagnostic[] = [];
  return concludeWrites(typesWrites({ ...project, given }, diagnostics), flags, diagnostics);
}

async function watchTypes(project: Project, flags: TypesFlags): Promise<undefined> {
  const ended = interruption();
  const generate = async (): Promise<void> =>
    report(await followedUp({ exitCode: 0, diagnostics: [] }, () => generateTypes(project, flags)), flags);
  let running = generate();
  const watcher = new Watcher(new FileSet({ patterns: resourceGlobs(project), cwd: project.config.root }), [], {
    changed: () => void (running = running.then(generate)),
    failed: (thrown) => {
      const diagnostics = [warning('watch', `Some changes may go unseen: ${messageOf(thrown)}`)];
      report({ exitCode: 0, diagnostics }, flags);
    },
  });
  await Promise.all([running, watcher.ready]);
  report({ exitCode: 0, diagnostics: [], lines: ['Watching for changes. Ctrl-C ends.'] }, flags);
  await ended;
  await watcher.close();
  await running;
  return undefined;
}

const run: Run<TypesFlags & { ci?: boolean; watch?: boolean }> = async (flags) => {
  const project = await projectFor(flags);
  if (flags.watch) return watchTypes(project, flags);
  return generateTypes(project, { ...flags, failOnUpdate: flags.failOnUpdate ?? flags.ci });
};

export const command: Command = {
  ...ours,
  description: "Write TypeScript declarations, by the config's types section",
  options: {
    ...ours.options,
    ci: flag('The same as --fail-on-update'),
    watch: { ...flag('Go on, and write them at each change of a catalog', 'w'), conflicts: ['ci', 'fail-on-update'] },
  },
  writes: () => true,
  run,
};
