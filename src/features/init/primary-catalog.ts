import type { LocatedUsage } from '../../model/usage';
import type { UserConfig } from '../../model/user-config';
import type { CatalogSet } from './catalog-set';
import type { Fitter } from './fit';

/** What stands for the language in the name of the catalog that the others are translated from. */
const NAMES = ['default', 'source', 'base', 'root', 'template', 'dev'];

/** The option `output`. It is a function, which prints as its source, if the primary locale has a path of its own. */
export function outputOf({
  options,
  locales,
  primaryOutput,
}: Omit<CatalogSet, 'fit'>): NonNullable<UserConfig['output']> {
  if (primaryOutput === undefined) return options.output;
  const literal = (template: string): string =>
    `\`${template.replace(/[\\`]|\$\{/g, '\\$&').replace(/\$(LOCALE|NAMESPACE)/g, (_, name: string) => `\${${name.toLowerCase()}}`)}\``;
  const output = (locale: string, namespace: string): string =>
    (locale === locales.primary ? primaryOutput : options.output)
      .replaceAll('$LOCALE', locale)
      .replaceAll('$NAMESPACE', namespace);
  const source = `(locale, namespace) =>\n    locale === '${locales.primary}' ? ${literal(primaryOutput)} : ${literal(options.output)}`;
  return Object.assign(output, { toString: () => source });
}

/**
 * Where the primary locale's texts are, if a set has only their translations: in files with no locale in their path, as
 * `main.json` beside `main-de.json`, or in another folder. Else a run would start that locale anew.
 */
export function findPrimaryOutput(
  set: CatalogSet,
  others: CatalogSet[],
  usages: LocatedUsage[],
  fitter: Fitter,
): string | undefined {
  const {
    options,
    layout,
    fit,
    locales: { primary },
  } = set;
  const hasPrimary = ({ files }: CatalogSet['layout']): boolean => files.some(({ locale }) => locale === primary);
  if (hasPrimary(layout) || /\$SECTION|\{/.test(options.output)) return undefined;
  const templates = [
    options.output.replace(/[._-]\$LOCALE|\$LOCALE[._/-](?=.*\.)/, ''),
    ...NAMES.map((name) => options.output.replace('$LOCALE', name)),
    ...others.filter((other) => hasPrimary(other.layout)).map((other) => other.options.output),
  ];
  return templates
    .filter((output) => output !== options.output && !/\$SECTION|\{/.test(output))
    .find(
      (output) => fitter.fit({ ...options, output, locales: [primary] }, usages).matched.size > fit.matched.size / 2,
    );
}
