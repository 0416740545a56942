import type { FileWrite } from '../../model/change';
import { error, Failure } from '../../model/diagnostics';
import type { TypesOptions } from '../../model/user-config';
import { declarationWrites } from '../../plan/declaration';
import type { Snapshot } from '../../project/snapshot';

/** The write that brings the declaration in step with the catalogs as they are. Extraction plans its own. */
export function typesWrites(snapshot: Snapshot, flags: TypesOptions): FileWrite[] {
  const { config, catalogs } = snapshot;
  if (!catalogs.some(({ document, bundles }) => document.bytes && bundles[0]?.locale === config.primaryLocale))
    throw new Failure(error('no-catalog', `The locale ${config.primaryLocale} has no catalog yet. Run i18next first.`));
  const options = {
    file: flags.file ?? config.types?.file,
    enableSelector: flags.enableSelector ?? config.types?.enableSelector,
  };
  return declarationWrites(snapshot, options);
}
