/// <reference types="node" preserve="true" />
import { resolve } from 'node:path';
import type { Transform } from 'node:stream';
import { CatalogDocument } from '../../catalog/document';
import { resolveConfig } from '../../config/resolve';
import { disk } from '../../files/disk';
import { vinylFile } from '../../files/vinyl';
import { compile, treeOf } from '../../markup/central/compile';
import { gathering } from './gathering';

/** Takes the central file, and gives `<locale>/<fileName>`. Keys with a namespace go to that namespace's file. */
function compileStream({
  fileName = 'translation.json',
  defaultLanguage = 'en',
}: { fileName?: string; defaultLanguage?: string } = {}): Transform {
  const config = resolveConfig({ locales: [defaultLanguage] }, process.cwd(), disk);
  return gathering((files) =>
    files.flatMap(({ file, bytes }) =>
      compile(new CatalogDocument(file.path, bytes), config).map((catalog) => {
        const path = resolve(
          catalog.locale,
          catalog.namespace === config.defaultNamespace ? fileName : `${catalog.namespace}.json`,
        );
        return vinylFile({
          path,
          contents: new CatalogDocument(path, undefined).bytesWith(treeOf(catalog, config), {
            indentation: '\t',
            yamlOptions: {},
          }),
        });
      }),
    ),
  );
}

export = compileStream;
