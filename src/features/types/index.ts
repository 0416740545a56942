import { partsIn } from '../../catalog/parts';
import type { CatalogFile } from '../../catalog/read';
import { readBytes } from '../../files/decode';
import type { FileWrite } from '../../model/change';
import type { Config } from '../../model/config';
import { error, Failure } from '../../model/diagnostics';
import type { TypesOptions } from '../../model/user-config';
import { declarationWrites } from '../../plan/declaration';

/** The write that brings the declaration in step with the catalogs as they are. Extraction plans its own. */
export function typesWrites(config: Config, files: CatalogFile[], flags: TypesOptions): FileWrite[] {
  if (!files.some(({ document, bundles }) => document.bytes && bundles[0]?.locale === config.primaryLocale))
    throw new Failure(error('no-catalog', `The locale ${config.primaryLocale} has no catalog yet. Run i18next first.`));
  const options = {
    file: flags.file ?? config.types?.file,
    enableSelector: flags.enableSelector ?? config.types?.enableSelector,
  };
  return declarationWrites(config, options, partsIn(files, config).parts, readBytes);
}
