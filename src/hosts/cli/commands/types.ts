import { resolve } from 'node:path';
import { typesWrites } from '../../../features/types';
import { listNoSources, listSources, type SourceLister } from '../../../project/sources';
import type { Workspace } from '../../../project/workspace';
import type { Outcome } from '../../../report/reporters';
import { type Command, type CommonFlags, type InputFlags, type Run } from '../command';
import { isGrouped } from '../each-project';
import { CHECKS, flag, SCANNED, text } from '../flags';
import { withWorkspace } from '../open-project';
import { applyWrites, type WriteFlags } from '../writes';

export type TypesFlags = CommonFlags & WriteFlags & InputFlags & { file?: string; selector?: boolean };

/** Where `output` is a function, only the code may tell which namespaces there are. */
export const listSourcesIfAny: SourceLister = (config, files) =>
  (config.input.patterns.length ? listSources : listNoSources)(config, files);

export function declareTypes(workspace: Workspace, flags: TypesFlags): Promise<Outcome> {
  return applyWrites(workspace, 'types', flags, (snapshot, _, all) => {
    const file = flags.file && resolve(isGrouped(all, flags) ? snapshot.given.root : '', flags.file);
    return typesWrites(snapshot.checked(), { file: file || undefined, enableSelector: flags.selector });
  });
}

const run: Run<TypesFlags> = (flags) =>
  withWorkspace(flags, { overrides: { input: flags.input }, sources: listSourcesIfAny }, (workspace) =>
    declareTypes(workspace, flags),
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
