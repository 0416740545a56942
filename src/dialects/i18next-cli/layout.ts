import { CatalogDocument } from '../../catalog/document';
import { isTree } from '../../catalog/tree';
import type { Files } from '../../files/files';
import type { Config } from '../../model/config';
import { collecting } from '../../model/diagnostics';
import type { UserConfig } from '../../model/user-config';
import type { Extracted } from './extracted';
import type { CliOptions } from './options';

/** The file name that i18next-cli gives to the keys that have no namespace. */
const NO_NAMESPACE = '__no_namespace__';
const NAMESPACE_PLACEHOLDER = /\{\{(?:namespace|ns)\}\}/;

/** Its `ignore` matches files, where our `!` also takes out all that lies in a folder of that name. */
function exclusionOf(glob: string): string[] {
  const last = glob.slice(glob.lastIndexOf('/') + 1);
  if (/^\*\*$|[.})]/.test(last)) return [`!${glob}`];
  return last.endsWith('*') ? [`!${glob}.*`] : [];
}

/** The sources that it reads. A `!` in its `input` has no effect. */
export function inputOf({ input = [], ignore = [] }: CliOptions): UserConfig['input'] {
  const globs = [input].flat().filter((glob) => !/^!(?!\()/.test(glob));
  return [...globs, ...[ignore].flat().map(String).flatMap(exclusionOf)];
}

/** Where i18next-cli puts its catalogs, in our options. */
export function layoutOptions({
  output = 'locales/{{language}}/{{namespace}}.json',
  mergeNamespaces,
  defaultNS,
}: CliOptions): Pick<UserConfig, 'output' | 'mergeNamespaces' | 'defaultNamespace'> {
  const defaultNamespace = defaultNS || 'translation';
  const ofOwnFile = defaultNS === false ? NO_NAMESPACE : defaultNamespace;
  if (typeof output === 'function') {
    const ofLocale = (locale: string): string => (output as (locale: string) => string)(locale);
    return mergeNamespaces
      ? { output: ofLocale, mergeNamespaces, defaultNamespace }
      : { output, defaultNamespace: ofOwnFile };
  }
  if (typeof output !== 'string') return { output };
  if (!mergeNamespaces && NAMESPACE_PLACEHOLDER.test(output)) return { output, defaultNamespace: ofOwnFile };
  return { output: output.replace(/\/?\{\{(?:namespace|ns)\}\}/g, ''), mergeNamespaces: true, defaultNamespace };
}

/** Earlier versions of i18next-cli wrote it so, and the app that loads it relies on that. */
function standsUnderNamespace(
  files: Files,
  { output, primaryLocale, defaultNamespace, mergeNamespaces }: Config,
): boolean {
  const tree =
    mergeNamespaces && collecting([], () => CatalogDocument.read(files, output(primaryLocale, defaultNamespace)).tree);
  return Boolean(tree && tree.size === 1 && isTree(tree.get(defaultNamespace)));
}

/**
 * The keys of the default namespace stand at the top of a merged file if it has no name. With no namespace separator
 * they do too, until the code names a second namespace.
 */
export function topOfIn(
  files: Files,
  cli: CliOptions,
  config: Config,
  extracted: Extracted,
): Config['storage']['topOf'] {
  let isWrapped: boolean | undefined;
  const isFlat = (): boolean =>
    cli.defaultNS === false ||
    (cli.nsSeparator === false &&
      !extracted.hasOtherNamespaces &&
      !(isWrapped ??= standsUnderNamespace(files, config)));
  return (namespace) =>
    namespace === config.defaultNamespace && isFlat() ? undefined : config.storage.topOf(namespace);
}
