import { CatalogDocument } from '../../../catalog/document';
import { readCatalogs } from '../../../catalog/read';
import { compile } from '../../../markup/central/compile';
import type { FileWrite } from '../../../model/change';
import { type Diagnostic, error, Failure } from '../../../model/diagnostics';
import { CatalogEditors } from '../../../plan/editors';
import { writesOf } from '../../../plan/plan';
import type { Snapshot } from '../../../project/snapshot';
import { type Command, type Run } from '../command';
import { CENTRAL_FILE, CHECKS, PROJECT } from '../flags';
import { loaderFor, openUnscanned } from '../open-project';
import { applyWrites, centralFileOf, type WriteFlags } from '../writes';

function compiled({ given, files }: Snapshot, file: string | undefined, diagnostics: Diagnostic[]): FileWrite[] {
  const central = CatalogDocument.read(files, centralFileOf(given, file));
  if (!central.bytes)
    throw new Failure(
      error('no-input', 'There is no such central file. Run i18next collect first.', { file: central.path }),
    );
  const catalogs = compile(central, given);
  const config = { ...given, locales: [...new Set(catalogs.map(({ locale }) => locale))] };
  const editors = new CatalogEditors(
    readCatalogs(
      files,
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
  const edits = editors.files.map((editor) => editor.finish(() => true));
  return writesOf(config, edits, diagnostics);
}

const run: Run<WriteFlags & { file?: string }> = (flags) =>
  applyWrites(openUnscanned(flags, loaderFor(flags).loadOne), 'compile', flags, (snapshot, diagnostics) =>
    compiled(snapshot, flags.file, diagnostics),
  );

export const command: Command = {
  usage: ['compile [file]'],
  description: 'Turn the central translation file into catalogs',
  positionals: { file: { type: 'string', describe: CENTRAL_FILE } },
  options: { ...PROJECT, ...CHECKS },
  run,
};
