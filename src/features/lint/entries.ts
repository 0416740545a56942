import { Entries } from '../../catalog/entries';
import { findNamespaces } from '../../catalog/layout';
import { readCatalogs } from '../../catalog/read';
import type { Config } from '../../model/config';
import { collecting } from '../../model/diagnostics';
import type { LocatedUsage } from '../../model/usage';

/** The keys of the primary locale, in any namespace. A catalog that can't be read is for other commands to report. */
export function primaryKeysOf(given: Config, usages: LocatedUsage[]): Set<string> {
  const config = { ...given, locales: [given.primaryLocale] };
  const named = usages.flatMap(({ namespace }) => (typeof namespace === 'string' ? namespace : []));
  const namespaces = new Set([config.defaultNamespace, ...findNamespaces(config), ...named]);
  const files = [...namespaces].flatMap(
    (namespace) => collecting([], () => readCatalogs(config, [namespace], [])) ?? [],
  );
  const separator = config.keySeparator;
  // Where namespaces share a file, an entry is known by its name within the namespace.
  return new Set(
    files.flatMap(({ document }) =>
      new Entries(document.tree, separator).leaves.flatMap(({ id, name }) =>
        config.mergeNamespaces ? [id, name] : id,
      ),
    ),
  );
}
