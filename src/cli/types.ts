import { resolve } from 'node:path';
import { declarationWrites } from '../catalog/declaration';
import { Drafts } from '../catalog/draft';
import { findNamespaces } from '../catalog/layout';
import { readCatalogs } from '../catalog/shelf';
import { type Diagnostic, error, Failure, hasErrors } from '../report/diagnostics';
import { readBytes } from '../scan/decode';
import { configFor, type Run } from './command';
import { type InputFlags, surveyFor } from './inventory';
import { concludeWrites, type WriteFlags } from './writes';

export const run: Run<WriteFlags & InputFlags & { file?: string; selector?: boolean }> = async (flags) => {
  const config = await configFor(flags, { input: flags.input });
  const diagnostics: Diagnostic[] = [];
  // Where `output` is a function, only the code may tell which namespaces there are.
  const files = config.input.patterns.length
    ? (await surveyFor(config, flags)).edits.map(({ source }) => source)
    : readCatalogs(config, [config.defaultNamespace, ...findNamespaces(config)], diagnostics);
  const hasCatalog = files.some(
    ({ document, sections }) => document.bytes && sections[0]?.locale === config.primaryLocale,
  );
  if (!hasCatalog && !hasErrors(diagnostics))
    throw new Failure(error('no-catalog', `The locale ${config.primaryLocale} has no catalog yet. Run i18next first.`));
  const { file, enableSelector } = config.types ?? {};
  const options = { file: flags.file ? resolve(flags.file) : file, enableSelector: flags.selector ?? enableSelector };
  return concludeWrites(
    declarationWrites(config, options, new Drafts(files, config).parts, readBytes),
    flags,
    diagnostics,
  );
};
