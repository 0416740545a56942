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
      { keys: catalogs.flatMap(({ texts }) => [...texts.keys()].map((stem) => ({ stem }))) },
    ),
    config,
  );
  for (const draft of drafts.parts) {
    const own = catalogs.filter(({ locale, namespace }) =>
      draft.sections.some((section) => section.locale === locale && section.namespace === namespace),
    );
    const entries = own.flatMap(({ locale, namespace, texts }) =>
      [...texts].filter(([id]) => drafts.of(locale, namespace, id) === draft),
    );
    if (own.length) draft.replaceAll(new Map(entries));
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
