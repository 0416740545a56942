import type { Random } from '../random';
import type { Setup, Tool } from '../tool';

function setUp(random: Random): Setup {
  const keySeparator = random.pick(['.', '.', false, '/']);
  const nsSeparator = random.pick([':', ':', false, '~']);
  const isMerged = random.chance(0.25);
  const config = {
    locales: random.pick([['en'], ['en', 'de'], ['en', 'ru', 'ja'], ['zh', 'en']]),
    extract: {
      input: ['src/**/*.{js,jsx,ts,tsx}'],
      output: isMerged ? 'locales/{{language}}.json' : 'locales/{{language}}/{{namespace}}.json',
      mergeNamespaces: isMerged ? random.maybe([true], 0.5) : undefined,
      keySeparator,
      nsSeparator,
      defaultNS: random.maybe(['common', 'app', false]),
      defaultValue: random.maybe(['TODO', '']),
      functions: random.maybe([['t'], ['t', 'i18next.t']], 0.2),
      pluralSeparator: random.maybe(['--'], 0.15),
      contextSeparator: random.maybe(['#'], 0.15),
      removeUnusedKeys: random.maybe([false], 0.15),
      preservePatterns: random.maybe([['menu*'], ['admin:*']], 0.15),
      extractFromComments: random.maybe([false], 0.15),
      disablePlurals: random.maybe([true], 0.1),
      generateBasePluralForms: random.maybe([false], 0.15),
      messageFormat: random.maybe(['icu'], 0.1),
      sort: random.maybe([false, 'locize']),
    },
  };
  return {
    files: { 'i18next.config.mjs': `export default ${JSON.stringify(config, null, 2)};\n` },
    args: ['extract'],
    style: { keySeparator, namespaceSeparator: nsSeparator },
  };
}

export const tool: Tool = {
  theirBin: 'i18next-cli/dist/esm/cli.js',
  ourBin: 'i18next-cli.js',
  setUp,
  documented: [
    {
      words: 'A key with a prefix and no default, where the config has a `defaultValue`',
      explains: ({ path, before, theirs, ours, setup }) =>
        /hookPrefix\d+x./.test(path.join('.')) &&
        before === undefined &&
        typeof theirs === 'string' &&
        (ours === 'TODO' || (ours === '' && !setup.style.keySeparator)),
    },
  ],
};
