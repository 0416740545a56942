import { CatalogDocument } from '../../../catalog/document';
import { readCatalogs } from '../../../catalog/read';
import { disk } from '../../../files/disk';
import { compile } from '../../../markup/central/compile';
import { type Diagnostic, error, Failure } from '../../../model/diagnostics';
import { CatalogEditors } from '../../../plan/editors';
import { writesOf } from '../../../plan/plan';
import { type Command, configFor, type Run } from '../command';
import { CENTRAL_FILE, CHECKS, PROJECT } from '../flags';
import { centralFileOf, concludeWrites, type WriteFlags } from '../writes';

const run: Run<WriteFlags & { file?: string }> = async (flags) => {
  const loaded = await configFor(flags);
  const central = CatalogDocument.read(disk, centralFileOf(loaded, flags.file));
  if (!central.bytes)
    throw new Failure(
      error('no-input', 'There is no such central file. Run i18next collect first.', { file: central.path }),
    );
  const catalogs = compile(central, loaded);
  const config = { ...loaded, locales: [...new Set(catalogs.map(({ locale }) => locale))] };
  const diagnostics: Diagnostic[] = [];
  const editors = new CatalogEditors(
    readCatalogs(
      disk,
      config,
      catalogs.map(({ namespace }) => namespace),
      diagnostics,
      { keys: catalogs.flatMap(({ texts }) => [...texts.keys()].map((stem) => ({ stem }))) },
    ),
    config,
  );
  for (const editor of editors.parts) {
    const own = catalogs.filter(({ locale, namespace }) =>
      editor.bundles.some((bundle) => bundle.locale === locale && bundle.namespace === namespace),
    );
    const entries = own.flatMap(({ locale, namespace, texts }) =>
      [...texts].filter(([id]) => editors.of(locale, namespace, id) === editor),
    );
    if (own.length) editor.replaceAll(new Map(entries));
  }
  return concludeWrites(
    writesOf(
      config,
      editors.files.map((file) => file.finish(() => true)),
      diagnostics,
    ),
    flags,
    diagnostics,
  );
};

export const command: Command = {
  usage: ['compile [file]'],
  description: 'Turn the central translation file into catalogs',
  positionals: { file: { type: 'string', describe: CENTRAL_FILE } },
  options: { ...PROJECT, ...CHECKS },
  writes: () => true,
  run,
};
