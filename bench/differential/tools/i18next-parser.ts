import type { Random } from '../random';
import type { Difference, Setup, Tool } from '../tool';

/** Options that JSON can't hold, as they stand in a config. */
const CODE = [
  'defaultValue: (locale, namespace, key) => (locale === "en" ? key : "")',
  'defaultValue: (locale, namespace, key, value) => value || `${namespace} ${key}`',
  'keepRemoved: [/menu/]',
];

function setUp(random: Random): Setup {
  const keySeparator = random.pick(['.', '.', false, '/']);
  const namespaceSeparator = random.pick([':', ':', false, '~']);
  const jsx = { lexer: 'JsxLexer', transSupportBasicHtmlNodes: random.chance(0.5) };
  const config = {
    input: ['src/**/*.{js,jsx,ts,tsx}'],
    output: 'locales/$LOCALE/$NAMESPACE.json',
    locales: random.pick([['en'], ['en', 'de'], ['en', 'ru', 'ja']]),
    keySeparator,
    namespaceSeparator,
    defaultNamespace: random.maybe(['common', 'app']),
    defaultValue: random.maybe(['TODO']),
    pluralSeparator: random.maybe(['--', false], 0.2),
    contextSeparator: random.maybe(['#'], 0.2),
    createOldCatalogs: random.maybe([false], 0.6),
    keepRemoved: random.maybe([true], 0.15),
    sort: random.maybe([true]),
    failOnWarnings: random.maybe([true], 0.1),
    lexers: random.maybe([{ jsx: [jsx], tsx: [jsx] }]),
  };
  const text = `module.exports = { ...${JSON.stringify(config, null, 2)}, ${random.maybe(CODE, 0.5) ?? ''} };\n`;
  return {
    files: { 'i18next-parser.config.js': text },
    args: [],
    // With no key separator, it files a prefixed key where i18next never looks. We don't, as the page says.
    style: { keySeparator, namespaceSeparator, without: keySeparator ? [] : ['hookPrefix'] },
  };
}

function isOld({ file }: Difference): boolean {
  return file.endsWith('_old.json');
}

/** An entry that only the old tool takes out of its catalog, while the code still has the key. */
function isKeptForCode(difference: Difference): boolean {
  const { start, path, before, theirs, ours, code } = difference;
  const isTakenOut = isOld(difference) ? theirs !== undefined : theirs === undefined;
  const name = /[a-z]+\d+x/i.exec(path.at(-1) ?? '')?.[0];
  return start === 'edited' && isTakenOut && ours === before && name !== undefined && code.includes(name);
}

export const tool: Tool = {
  theirBin: 'i18next-parser/bin/cli.js',
  ourBin: 'i18next-parser.js',
  setUp,
  documented: [
    { words: 'An entry that the program can reach', explains: isKeptForCode },
    {
      words: 'An unused entry with no text',
      explains: (difference) => isOld(difference) && difference.theirs === '' && difference.ours === undefined,
    },
  ],
};
