import { resolve } from 'node:path';
import { findNamespaces } from '../../../catalog/layout';
import { readCatalogs } from '../../../catalog/read';
import { typesWrites } from '../../../features/types';
import type { Config } from '../../../model/config';
import { type Diagnostic, hasErrors } from '../../../model/diagnostics';
import type { Outcome } from '../../../report/reporters';
import { type Command, type CommonFlags, configFor, type Run } from '../command';
import { CHECKS, flag, SCANNED, text } from '../flags';
import { type InputFlags, surveyFor } from '../inventory';
import { concludeWrites, type WriteFlags } from '../writes';

export type TypesFlags = CommonFlags & WriteFlags & InputFlags & { file?: string; selector?: boolean };

export async function declareTypes(given: Config, flags: TypesFlags): Promise<Outcome> {
  const diagnostics: Diagnostic[] = [];
  // Where `output` is a function, only the code may tell which namespaces there are.
  const { config = given, edits } = given.input.patterns.length ? await surveyFor(given, flags) : {};
  const files =
    edits?.map(({ source }) => source) ??
    readCatalogs(config, [config.defaultNamespace, ...findNamespaces(config)], diagnostics);
  const options = { file: flags.file ? resolve(flags.file) : undefined, enableSelector: flags.selector };
  return concludeWrites(hasErrors(diagnostics) ? [] : typesWrites(config, files, options), flags, diagnostics);
}

const run: Run<TypesFlags> = async (flags) => declareTypes(await configFor(flags, { input: flags.input }), flags);

export const command: Command = {
  usage: ['types'],
  description: 'Write the TypeScript declaration of the keys',
  options: {
    ...SCANNED,
    ...CHECKS,
    file: text('Where it goes (default: src/@types/i18next.d.ts)'),
    selector: flag('Type keys as selectors, t($ => $.a.b)'),
  },
  writes: () => true,
  run,
};
