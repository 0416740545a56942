import { resolve } from 'node:path';
import { typesWrites } from '../../../features/types';
import type { Project } from '../../../project/project';
import { listNoSources, listSources, type SourceLister } from '../../../project/sources';
import type { Outcome } from '../../../report/reporters';
import { type Command, type CommonFlags, type InputFlags, type Run } from '../command';
import { CHECKS, flag, SCANNED, text } from '../flags';
import { withProject } from '../open-project';
import { applyWrites, type WriteFlags } from '../writes';

export type TypesFlags = CommonFlags & WriteFlags & InputFlags & { file?: string; selector?: boolean };

/** Where `output` is a function, only the code may tell which namespaces there are. */
export const listSourcesIfAny: SourceLister = (config, files) =>
  (config.input.patterns.length ? listSources : listNoSources)(config, files);

export function declareTypes(project: Project, flags: TypesFlags): Promise<Outcome> {
  const options = { file: flags.file ? resolve(flags.file) : undefined, enableSelector: flags.selector };
  return applyWrites(project, 'types', flags, (snapshot) => typesWrites(snapshot.checked(), options));
}

const run: Run<TypesFlags> = (flags) =>
  withProject(flags, { overrides: { input: flags.input }, sources: listSourcesIfAny }, (project) =>
    declareTypes(project, flags),
  );

export const command: Command = {
  usage: ['types'],
  description: 'Write the TypeScript declaration of the keys',
  options: {
    ...SCANNED,
    ...CHECKS,
    file: text('Where it goes (default: src/@types/i18next.d.ts)'),
    selector: flag('Type keys as selectors, t($ => $.a.b)'),
  },
  run,
};
