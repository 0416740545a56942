import type { Random } from '../random';
import type { Difference, Setup, Tool } from '../tool';

const PATH = 'locales/{{lng}}/{{ns}}.json';

/** Stands for a function in the JSON of a config. */
function code(source: string): string {
  return `<code>${source}</code>`;
}

const DEFAULT_VALUES = [
  '__NOT_TRANSLATED__',
  null,
  code('(lng, ns, key) => key'),
  code("(lng, ns, key, options) => (lng === 'en' ? options.defaultValue || key : '')"),
];

const TRANSFORMS = [
  '(key, options) => this.parser.set(key, { ...options, defaultValue: options.defaultValue || key })',
  '(key, options) => this.parser.set(key, { ...options, nsSeparator: false, keySeparator: false })',
].map((handler) =>
  code(
    `function (file, encoding, done) { this.parser.parseFuncFromString(String(file.contents), { list: ['t'] }, ${handler}); done(); }`,
  ),
);

function setUp(random: Random): Setup {
  const keySeparator = random.pick(['.', '.', false, '/']);
  const namespaceSeparator = random.pick([':', ':', false, '~']);
  const transform = random.maybe(TRANSFORMS, 0.25);
  const options = {
    func: {
      list: transform ? [] : random.pick([['t'], ['t', 'i18next.t'], ['i18next.t', 'props.t']]),
      extensions: ['.js', '.jsx', '.ts', '.tsx'],
    },
    trans: {
      fallbackKey: random.pick([false, true, code("(ns, value) => 'k' + value.replace(/\\W/g, '')")]),
      supportBasicHtmlNodes: random.maybe([false]),
      extensions: random.maybe([['.jsx', '.tsx']]),
    },
    lngs: random.pick([['en'], ['en', 'de'], ['en', 'ru', 'ja']]),
    ns: random.pick([['common', 'shop', 'admin'], ['common', 'shop', 'admin'], ['shop'], []]),
    defaultNs: random.maybe(['common', 'app']),
    defaultValue: random.maybe(DEFAULT_VALUES, 0.6),
    resource: { loadPath: PATH, savePath: PATH },
    keySeparator,
    nsSeparator: namespaceSeparator,
    removeUnusedKeys: random.chance(0.6),
    sort: random.maybe([true]),
    plural: random.maybe([false, code("(lng) => lng === 'en'")], 0.2),
    pluralFallback: random.maybe([false], 0.15),
    pluralSeparator: random.maybe(['--'], 0.15),
    context: random.maybe([false, code("(lng) => lng === 'en'")], 0.2),
    contextFallback: random.maybe([false], 0.2),
    contextSeparator: random.maybe(['#'], 0.15),
    contextDefaultValues: random.maybe([['male', 'female']]),
    allowDynamicKeys: random.maybe([true], 0.2),
  };
  const json = JSON.stringify({ input: ['src/**/*.{js,jsx,ts,tsx}'], output: './', options, transform }, null, 2);
  const config = json.replace(/"<code>(.*)<\/code>"/g, (_, source: string) => JSON.parse(`"${source}"`) as string);
  return {
    files: { 'i18next-scanner.config.js': `module.exports = ${config};\n` },
    args: [],
    style: { keySeparator, namespaceSeparator },
  };
}

/** The generated TypeScript is JavaScript too, but for its casts and type arguments. */
function isTransInTypeScript({ theirs, path, setup, code: sources }: Difference): boolean {
  const readsTsx = /"trans": \{[^}]*"\.tsx"/.test(Object.values(setup.files).join());
  const isFromTrans = /trans[A-Z]|keyless/.test(path.join());
  return theirs === undefined && readsTsx && isFromTrans && / as (?:const|string)|t<string>/.test(sources);
}

export const tool: Tool = {
  theirBin: 'i18next-scanner/bin/cli.js',
  ourBin: 'i18next-scanner.js',
  setUp,
  documented: [{ words: '`<Trans>` in a file that its parser gives up on', explains: isTransInTypeScript }],
};
