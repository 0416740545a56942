import { CatalogDocument } from '../catalog/document';
import { Drafts } from '../catalog/draft';
import { writesOf } from '../plan/plan';
import { readCatalogs } from '../catalog/shelf';
import { compile } from '../markup/central/compile';
import { type Diagnostic, error, Failure } from '../report/diagnostics';
import { centralFileOf } from './collect';
import { configFor, type Run } from './command';
import { concludeWrites, type WriteFlags } from './writes';

export const run: Run<WriteFlags & { file?: string }> = async (flags) => {
  const loaded = await configFor(flags);
  const central = CatalogDocument.read(centralFileOf(loaded, flags.file));
  if (!central.bytes)
    throw new Failure(
      error('no-input', 'There is no such central file. Run i18next collect first.', { file: central.path }),
    );
  const catalogs = compile(central, loaded);
  const config = { ...loaded, locales: [...new Set(catalogs.map(({ locale }) => locale))] };
  const diagnostics: Diagnostic[] = [];
  const drafts = new Drafts(
    readCatalogs(
      config,
      catalogs.map(({ namespace }) => namespace),
      diagnostics,
    ),
    config,
  );
  for (const draft of drafts.parts) {
    const own = catalogs.filter(({ locale, namespace }) => drafts.of(locale, namespace) === draft);
    if (own.length) draft.replaceAll(new Map(own.flatMap(({ texts }) => [...texts])));
  }
  return concludeWrites(
    writesOf(
      config,
      drafts.files.map((file) => file.finish(() => true)),
      diagnostics,
    ),
    flags,
    diagnostics,
  );
};
