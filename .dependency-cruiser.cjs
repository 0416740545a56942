// From the top down. docs/architecture.md says what each is for.
const HOUSE = [
  'src/(hosts/|index\\.ts)',
  'src/service/',
  'src/report/',
  'src/features/',
  'src/workspace/',
  'src/dialects/',
  'src/markup/',
  'src/config/',
  'src/project/',
  'src/plan/',
  'src/catalog/',
  'src/keys/',
  'src/scan/',
  'src/files/',
  'src/model/',
  'lexers/',
];
const JAVASCRIPT = ['index\\.ts', 'shortcuts/', 'i18next/', 'flow/', 'values/', 'modules/', 'syntax/'];
const EVALUATOR = '^lexers/javascript/values/';

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const onlyDown = (floors) =>
  floors
    .slice(1)
    .map((floor, index) =>
      forbid('imports-only-below', { path: `^${floor}` }, { path: floors.slice(0, index + 1).map((up) => `^${up}`) }),
    );

module.exports = {
  forbidden: [
    ...onlyDown(HOUSE),
    ...onlyDown(JAVASCRIPT.map((floor) => `lexers/javascript/${floor}`)),
    forbid('has-a-floor', { path: '^src/', pathNot: HOUSE.map((floor) => `^${floor}`) }, {}),
    forbid('no-circle', { pathNot: EVALUATOR }, { circular: true }),
    forbid('features-apart', { path: '^src/features/([^/]+)/' }, { path: '^src/features/(?!$1/)' }),
    forbid(
      'dialect-only-in-the-list',
      { path: '^(?:src/dialects/([^/]+)/|)', pathNot: '^src/dialects/index\\.ts' },
      { path: '^src/dialects/(?!common/)[^/]+/', pathNot: '^src/dialects/$1/' },
    ),
  ],
  options: { tsPreCompilationDeps: true, includeOnly: '^(src|lexers)/', tsConfig: { fileName: 'tsconfig.json' } },
};
