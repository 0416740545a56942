/** As much as a search for strings needs to know of a file's syntax. */
export type Syntax = 'script' | 'markup' | 'data' | 'other';

const SYNTAXES: [Syntax, RegExp][] = [
  ['script', /\.(?:[cm]?[jt]s|[jt]sx)$/i],
  [
    'markup',
    /\.(?:x?html?|xml|svg|vue|svelte|astro|hbs|handlebars|mustache|ejs|erb|njk|nunjucks|twig|liquid|g[jt]s)$/i,
  ],
  ['data', /\.(?:ya?ml|toml|ini|properties|[ct]sv|txt|mdx?)$/i],
];

export function syntaxOf(file: string): Syntax {
  return SYNTAXES.find(([, extension]) => extension.test(file))?.[0] ?? 'other';
}
