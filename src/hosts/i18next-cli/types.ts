import { dirname, join, parse, relative, resolve } from 'node:path';
import { withLineEndsOf } from '../../../lexers/lines';
import { slashed } from '../../../lexers/paths';
import type { CliConfig } from '../../dialects/common/cli-contract';
import { disk } from '../../files/disk';
import type { Files } from '../../files/files';
import type { FileWrite } from '../../model/change';
import { type Diagnostic, error, Failure } from '../../model/diagnostics';
import { declarationPathOf } from '../../plan/declaration';
import { listNoSources } from '../../project/sources';
import type { Workspace } from '../../project/workspace';
import type { Outcome } from '../../report/reporters';
import { type Command, orRefusal, type Run } from '../cli/command';
import { declareTypes, command as ours, listSourcesIfAny, type TypesFlags } from '../cli/commands/types';
import { flag } from '../cli/flags';
import { type OpenOptions, withWorkspace } from '../cli/open-project';
import { watch } from '../cli/watch-session';
import { applyWrites } from '../cli/writes';
import { customTypeOptions, resourcesInterface } from './declarations';
import { type CliProject, projectFor, sectionOf } from './project';
import { readResources } from './resources';

const RESOURCES_HEADER = '// Written by i18next-keyscan from the catalogs. Do not edit.\n';
const OPTIONS_HEADER = '// Written once by i18next-keyscan. It is yours to edit.\n';

/** The comments at the top stay, and so do the line ends. */
function resourcesWrite(files: Files, path: string, text: string): FileWrite {
  const before = files.read(path)?.bytes;
  const old = before?.toString() ?? '';
  if (old.trim() && !/\bResources\b/.test(old)) {
    const message = 'This file holds no generated resources, so it stays. Name another in types.resourcesFile.';
    throw new Failure(error('foreign-file', message, { file: path }));
  }
  const header = /^(?:\/\/.*\r?\n)+/.exec(old)?.[0] ?? RESOURCES_HEADER;
  return { path, before, after: Buffer.from(withLineEndsOf(old, header + text)) };
}

/** The resources, and the declaration that imports them if there is none yet. */
export function typesWrites(
  files: Files,
  project: CliProject & { given: CliConfig },
  diagnostics: Diagnostic[],
): FileWrite[] {
  const { config, given } = project;
  const { output = 'src/@types/i18next.d.ts', resourcesFile, ...section } = sectionOf(project, 'types');
  const indentation = section.indentation ?? given.extract.indentation ?? 2;
  const indent = typeof indentation === 'number' ? ' '.repeat(indentation) : indentation;
  const resources = readResources(files, project, diagnostics);
  const path = resolve(config.root, output);
  const resourcesPath = resolve(config.root, resourcesFile ?? join(dirname(path), 'resources.d.ts'));
  const text = resourcesInterface(resources, { indent, joinsPlurals: Boolean(section.enableSelector) });
  const specifier = `./${slashed(relative(dirname(path), resourcesPath)).replace(/\.d\.ts$/, '')}`;
  const holdsLocale = config.mergeNamespaces && !given.extract.mergeNamespaces;
  const localeFile = holdsLocale ? parse(config.output(config.primaryLocale, config.defaultNamespace)).name : undefined;
  const after = Buffer.from(OPTIONS_HEADER + customTypeOptions(given, resources, specifier, localeFile));
  const isThere = files.exists(path) || path === resourcesPath;
  return [resourcesWrite(files, resourcesPath, text), ...(isThere ? [] : [{ path, before: undefined, after }])];
}

/** Our own declaration is for our own flags and configs, and for a project that has it already. */
function wantsOurs({ config, given }: CliProject, { file, selector }: TypesFlags): boolean {
  if (!given || config.types || file || selector) return true;
  const declaration = given.types?.output ? undefined : disk.textOf(declarationPathOf(disk, config));
  return Boolean(declaration?.includes('i18next-keyscan from the primary locale'));
}

/** The project to open, and how its types are written. */
function generator(
  project: CliProject,
  flags: TypesFlags,
): OpenOptions & { generate(opened: Workspace): Promise<Outcome> } {
  const { config, given } = project;
  if (!given || wantsOurs(project, flags))
    return { config, sources: listSourcesIfAny, generate: (opened) => declareTypes(opened, flags) };
  const generate = (opened: Workspace): Promise<Outcome> =>
    applyWrites(opened, 'types', flags, ({ files }, diagnostics) =>
      typesWrites(files, { ...project, given }, diagnostics),
    );
  return { config: { ...config, hooks: {} }, sources: listNoSources, generate };
}

export function generateTypes(project: CliProject, flags: TypesFlags): Promise<Outcome> {
  const { generate, ...openOptions } = generator(project, flags);
  return withWorkspace(flags, openOptions, generate);
}

function watchTypes(project: CliProject, flags: TypesFlags): Promise<undefined> {
  const { generate, ...openOptions } = generator(project, flags);
  let isQuiet = false;
  return watch(flags, {
    ...openOptions,
    async run(workspace) {
      const outcome = await orRefusal(() => generate(workspace));
      const isNews = !isQuiet || outcome.exitCode > 0 || (outcome.data as { written?: boolean }).written;
      isQuiet = !outcome.exitCode;
      return isNews ? outcome : undefined;
    },
  });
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
  run,
};
