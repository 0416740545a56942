import { isScript } from '../paths';

/** As much as a search for strings needs to know of a file's syntax. */
export type Syntax = 'script' | 'markup' | 'data' | 'other';

const SYNTAXES: [Syntax, RegExp][] = [
  [
    'markup',
    /\.(?:x?html?|xml|svg|vue|svelte|astro|hbs|handlebars|mustache|ejs|erb|njk|nunjucks|twig|liquid|g[jt]s)$/i,
  ],
  ['data', /\.(?:ya?ml|toml|ini|properties|[ct]sv|txt|mdx?)$/i],
];

export function syntaxOf(file: string): Syntax {
  return isScript(file) ? 'script' : (SYNTAXES.find(([, extension]) => extension.test(file))?.[0] ?? 'other');
}

/** Long lines, with hardly a space after punctuation. */
export function isMinified(path: string, text: string): boolean {
  if (!/\.[cm]?js$/i.test(path)) return false;
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const hasLongLines = text.length > 100 * count(/\n./g) + 80;
  return hasLongLines && count(/[;{,=][a-z]/gi) > 2 * count(/[;{,=]\s/g) + 2;
}
