import fc from 'fast-check';
import I18NextVue from 'i18next-vue';
import * as newest from 'react-i18next';
import * as older from 'react-i18next-v17';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { MemoryProject } from '../support/memory';
import { compile, instanceOf, resourcesOf } from './oracle';

const numRuns = Number(process.env.RUNS ?? 60);
const seed = 19;

const joined = (item, constraints) => fc.array(item, constraints).map((parts) => parts.join(''));
const words = fc.constantFrom(
  ...[
    'Welcome back',
    'Save changes',
    'read the terms',
    'Done. Next step',
    'Note: this is final',
    "It's here",
    'Größe wählen',
  ],
  ...[
    'Wait...',
    'See example.com now',
    'Say "hello" twice',
    'A \\ B and more',
    'Pay $t(now) please',
    '请先登录',
    'Step 2',
  ],
);
const spaces = fc.constantFrom(
  ' ',
  ' ',
  ' ',
  '',
  '  ',
  '\n    ',
  ' \n\t',
  ', ',
  '. ',
  ': ',
  '&nbsp;',
  ' &amp; ',
  ' &lt;b&gt; ',
);
const PROPS = { name: `O'Brien <b>/ {{count}}`, count: 2, user: { name: 'Ann & Bo' }, on: true, list: ['x', 'y'] };

const quoted = words.map((text) => JSON.stringify(text));
const template = fc
  .tuple(words, fc.constantFrom('name', 'count', 'user.name', 'count + 1'), fc.constantFrom('', '!', ' left'))
  .map(([text, value, tail]) => `\`${text.replace('\\', '\\\\')} \${${value}}${tail}\``);
const string = fc.oneof(
  quoted,
  template,
  quoted.map((text) => `${text} + ' ' + name`),
  quoted.map((text) => `count + 1 + ' ' + ${text}`),
  fc.tuple(quoted, template).map(([a, b]) => `on ? ${a} : ${b}`),
);
const jsxAttribute = fc.oneof(
  fc.constantFrom('', '', '', ' className="x"'),
  words.map((text) => ` title="${text.replaceAll('"', '&quot;')}"`),
  string.map((code) => ` aria-label={${code}}`),
);
const { jsx } = fc.letrec((tie) => ({
  jsx: joined(
    fc
      .tuple(
        fc.oneof(
          { maxDepth: 3 },
          { weight: 4, arbitrary: words },
          {
            weight: 2,
            arbitrary: fc.constantFrom('{name}', '{count}', '{user.name}', '{list.length}', "{' '}", '{null}'),
          },
          fc.constantFrom(
            '<br />',
            '<Icon />',
            '{icon}',
            '{on && <Icon />}',
            '{!on && name}',
            '{/* why */}',
            '{"{{name}}"}',
          ),
          string.map((code) => `{${code}}`),
          { weight: 2, arbitrary: tie('element') },
        ),
        spaces,
      )
      .map((pair) => pair.join('')),
    { minLength: 1, maxLength: 4 },
  ),
  element: fc.oneof(
    fc
      .tuple(fc.constantFrom('b', 'strong', 'i', 'a', 'Link', 'div', 'button'), jsxAttribute, tie('jsx'))
      .map(([tag, attribute, inner]) => `<${tag}${attribute}>${inner}</${tag}>`),
    tie('jsx').map((inner) => `{list.map((t) => <li key={t}>${inner}</li>)}`),
  ),
}));

const PARAMETERS = '{ name, count, user, on, list }';
const IMPORT = "import { useTranslation } from 'react-i18next';\n";
const HELPERS = 'const Icon = () => <svg />;\nconst Link = (props) => <a {...props} />;\nconst icon = <Icon />;\n';
const component = fc
  .tuple(
    fc.constantFrom(
      (body) => `${HELPERS}export function App(${PARAMETERS}) {\n  if (!list) return null;\n  return ${body};\n}\n`,
      (body) => `${HELPERS}export const App = (${PARAMETERS}) => ${body};\n`,
      (body) => `${HELPERS}export const App = (${PARAMETERS}) => (\n  ${body}\n)\n`.replaceAll('\n', '\r\n'),
      (body) =>
        `${IMPORT}${HELPERS}export function App(${PARAMETERS}) { const { t } = useTranslation('shop', { keyPrefix: 'cart' }); return ${body} }`,
    ),
    jsxAttribute,
    fc.constantFrom('', '\n    '),
    jsx,
  )
  .map(([wrap, attribute, gap, children]) => wrap(`<div${attribute}>${gap}${children}${gap}</div>`));

/** Fixes the project twice, and gives how many texts the first run fixed and left. */
async function fixed(project) {
  const {
    fixed: count,
    findings,
    diagnostics,
  } = JSON.parse((await project.command('lint', '--fix', '--reporter', 'json')).stdout);
  expect(diagnostics).toEqual([]);
  expect(findings.filter(({ notFixed }) => /parse|catalog/.test(notFixed))).toEqual([]);
  const after = project.snapshot();
  await project.command('lint', '--fix');
  expect(project.snapshot()).toEqual(after);
  return { count, left: findings.length };
}

/** Every text in brackets, so that a page shows whether it reads the catalogs. */
function marked(resources) {
  const mark = (value) =>
    typeof value === 'string'
      ? `⟦${value}⟧`
      : Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, mark(inner)]));
  return mark(resources);
}

beforeAll(() => jest.spyOn(console, 'error').mockImplementation(() => undefined));

it.each([
  ['names', {}, newest, '18.0.0', true],
  ['sentences', { keySeparator: false, nsSeparator: false }, newest, '18.0.0', false],
  ['sentences beside separators', {}, older, '17.0.0', true],
  ['names, in an app that does not escape', {}, older, '17.0.0', false],
])('React renders the same after --fix, with %s', async (name, separators, library, version, escapeValue) => {
  const options = { ...separators, interpolation: { escapeValue } };
  const sources = fc.sample(component, { seed: seed + name.length, numRuns });
  const project = new MemoryProject({
    ...Object.fromEntries(sources.map((source, index) => [`src/page${index}.tsx`, source])),
    'src/i18n.ts': `import i18next from 'i18next';\ni18next.init(${JSON.stringify(options)});\n`,
    'package.json': { dependencies: { 'react-i18next': version } },
    'i18next-scanner.config.json': {
      input: 'src',
      locales: ['en'],
      useKeysAsDefaultValue: name.startsWith('sentences'),
    },
  });
  const { count, left } = await fixed(project);
  expect(count).toBeGreaterThan(left);
  const resources = resourcesOf(project);
  const [english, bracketed] = [resources, marked(resources)].map((all) => instanceOf(all, { ...options, lng: 'en' }));
  sources.forEach((before, index) => {
    const after = project.text(`src/page${index}.tsx`);
    const render = compile(after, library);
    expect({ after, html: render(english, PROPS) }).toEqual({ after, html: compile(before, library)(english, PROPS) });
    expect({ after, isTranslated: render(bracketed, PROPS).includes('⟦') }).toMatchObject({
      // A text in the branch that is not taken doesn't show.
      isTranslated: after === before ? false : after.includes('on ?') ? expect.any(Boolean) : true,
    });
  });
  // An extraction finds just the entries that the fixes have made.
  expect((await project.command('extract', '--fail-on-update')).status).toBe(0);
});

const vueText = joined(
  fc
    .tuple(
      fc.oneof(
        { weight: 3, arbitrary: words },
        fc.constantFrom(
          '{{ name }}',
          '{{ user.name }}',
          '{{count}}',
          "{{ on ? 'Switched on' : `Off for ${name}` }}",
          '<br>',
        ),
      ),
      spaces,
    )
    .map((pair) => pair.join('')),
  { minLength: 1, maxLength: 3 },
);
const vueAttribute = fc.oneof(
  fc.constant(''),
  words.map((text) => ` title="${text.replaceAll('"', '&quot;')}"`),
  fc.constantFrom(' :title="`Open ${name} now`"', ` :title='on ? "It is on" : name'`, ' title=Settings'),
);
const vueElement = fc
  .tuple(fc.constantFrom('p', 'p', 'span', 'b'), vueAttribute, fc.constantFrom('', ' ', '\n  '), vueText)
  .map(([tag, attribute, gap, text]) => `<${tag}${attribute}>${gap}${text}</${tag}>`);

it.each([
  ['names', {}],
  ['sentences', { keySeparator: false, nsSeparator: false }],
])('Vue renders the same after --fix, with %s', async (_, options) => {
  const templates = fc.sample(joined(vueElement, { minLength: 1, maxLength: 2 }), { seed, numRuns });
  const project = new MemoryProject({
    ...Object.fromEntries(
      templates.map((body, index) => [`src/Page${index}.vue`, `<template><div>${body}</div></template>`]),
    ),
    'src/i18n.ts': `import i18next from 'i18next';\ni18next.init(${JSON.stringify(options)});\n`,
    'package.json': { dependencies: { 'i18next-vue': '5.0.0' } },
    'i18next-scanner.config.json': { input: 'src', locales: ['en'] },
  });
  const { count, left } = await fixed(project);
  expect(count).toBeGreaterThan(left);
  const i18next = instanceOf(resourcesOf(project), { ...options, lng: 'en' });
  // White space at the edge of a block doesn't show.
  const render = async (body) =>
    (await renderToString(createSSRApp({ template: body, data: () => PROPS }).use(I18NextVue, { i18next }))).replace(
      /(<p\b(?:"[^"]*"|[^>"])*>|<div>(?:<\w+\b(?:"[^"]*"|[^>"])*>)) +| +(?=<\/p>|<\/\w+><\/div>)/g,
      '$1',
    );
  for (const [index, before] of templates.entries()) {
    const after = project.text(`src/Page${index}.vue`).slice('<template>'.length, -'</template>'.length);
    expect({ after, html: await render(after) }).toEqual({ after, html: await render(`<div>${before}</div>`) });
  }
  expect((await project.command('extract', '--fail-on-update')).status).toBe(0);
});
