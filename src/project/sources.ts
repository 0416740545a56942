import { catalogMatcher } from '../catalog/layout';
import { FileSet } from '../files/file-set';
import type { Files } from '../files/files';
import type { Config } from '../model/config';
import { collecting, type Diagnostic, error, Failure } from '../model/diagnostics';
import { DECLARATION_HEADER } from '../model/wording';
import { declarationPathOf } from '../plan/declaration';
import type { SourceList } from '../scan/scan';
import { setUpFilesAround } from '../scan/set-up-files';

/** Tells which files a project scans. */
export type SourceLister = (config: Config, files: Files) => SourceList;

/** Those of `input`. */
export function listSources(config: Config, files: Files): Required<SourceList> {
  if (!config.input.patterns.length) {
    throw new Failure(
      error(
        'no-input',
        "There is nothing to scan. Name the sources, as in i18next 'src/**/*.{ts,tsx}', or run i18next init to write a config.",
      ),
    );
  }
  const diagnostics: Diagnostic[] = [];
  const isCatalog = catalogMatcher(config);
  const declaration = declarationPathOf(files, config, config.types);
  const isDeclaration = (file: string): boolean =>
    file === declaration && Boolean(config.types || files.textOf(file)?.includes(DECLARATION_HEADER));
  const found = new FileSet(files, config.input).list((file) => isCatalog(file) || isDeclaration(file), diagnostics);
  return { files: config.order.sources(found), setUpFiles: setUpFilesAround(files, config), diagnostics };
}

/** Also those of the config's own input, where the command line has named others. */
export const listWholeProject: SourceLister = (config, files) => {
  const named = listSources(config, files);
  const input = config.wholeInput;
  const whole = input?.patterns.length ? collecting([], () => listSources({ ...config, input }, files)) : undefined;
  return { ...named, files: [...new Set([...(whole?.files ?? []), ...named.files])] };
};

/** For work on the catalogs alone. */
export const listNoSources: SourceLister = () => ({ files: [] });
