import olderI18next from 'i18next-v23';
import { MemoryProject } from '../support/memory';
import { DE, EN } from '../support/project';

const older = { 'package.json': { dependencies: { i18next: '^23.0.0' } } };

async function shownBy(project, lng, calls) {
  const resources = { en: { translation: project.json(EN) }, de: { translation: project.json(DE) } };
  const t = await olderI18next.createInstance().init({ lng, fallbackLng: 'en', resources });
  return new Function('t', 'tree', `return [${calls}];`)(t, { label: 'Oak', name: 'oak' });
}

it.each([
  ['a default that is built at run time', 't("fell", `Fell the ${tree.name}?`), t("kind", tree.label)', {}],
  [
    'the same, where keys are texts',
    't("fell", { defaultValue: "Fell " + tree.name })',
    { useKeysAsDefaultValue: true },
  ],
  ['a sentence that is its own key', 't("Pay now"), t("Save"), t("{{count}} trees", { count: 2 })', {}],
  ['the fallback behind a default of false', 't("fell", { defaultValue: false }) || "Fell"', {}],
  ['a context in front of its bare key', 't("pay", { context: "card" })', {}],
  ['a text that only English has', 't("tip")', { untranslated: 'omit' }],
])('%s is still shown after a run', async (_, calls, config) => {
  const project = new MemoryProject({
    ...older,
    'src/a.js': `t('pay'); export const f = (tree) => [${calls}];`,
    [EN]: { pay: 'Pay', tip: 'Tip' },
    [DE]: { pay: 'Zahlen' },
  });
  const shown = () => Promise.all(['en', 'de'].map((lng) => shownBy(project, lng, calls)));
  const before = await shown();
  await project.sync({ fallbackLng: 'en', ...config });
  expect(await shown()).toEqual(before);
});

it('an app that passes over empty texts gets them as placeholders', async () => {
  const project = new MemoryProject({ ...older, 'src/a.js': 't("Pay now"); t("fell", `Fell ${x}?`);' });
  await project.sync({ returnEmptyString: false });
  expect(project.json(EN)).toEqual({ 'Pay now': '', fell: '' });
});

describe('an app that shows empty texts', () => {
  const app = (source, files = {}) =>
    new MemoryProject({ ...older, 'src/a.js': `i18next.init({ fallbackLng: 'en' });\n${source}`, [DE]: {}, ...files });
  const locales = ['en', 'de'];
  const missing = async (project) => {
    const { stdout } = await project.command('status', 'en', '-i', 'src', '--reporter', 'json');
    return JSON.parse(stdout).keys.flatMap(({ key, done }) => (done ? [] : key));
  };

  it('gets the key in the source locale, which counts as not written, and nothing elsewhere', async () => {
    const project = app("t('cart.title'); t('tip'); t('day', { count }); t('Pay now'); t('undo', 'Undo');");
    expect((await project.sync({ locales })).diagnostics).toEqual([]);
    const written = { 'Pay now': 'Pay now', undo: 'Undo' };
    expect(project.json(EN)).toEqual({
      cart: { title: 'cart.title' },
      tip: 'tip',
      day_one: 'day',
      day_other: 'day',
      ...written,
    });
    expect(project.json(DE)).toEqual({});
    expect(await missing(project)).toEqual(['cart.title', 'tip', 'day_one', 'day_other']);

    project.write({ 'src/a.js': "t('tip', 'Tip'); t('day', '{{count}} d', { count }); t('Pay now'); t('undo');" });
    await project.sync({ locales });
    expect(project.json(EN)).toEqual({ tip: 'Tip', day_one: '{{count}} d', day_other: '{{count}} d', ...written });
    expect(Object.keys(project.snapshot()).filter((file) => file.includes('_old'))).toEqual([]);
  });

  it('keeps a word that is its own text', async () => {
    const en = { min: 'min', 'Node.js': 'Node.js', day_one: 'day', day_other: 'days' };
    const de = { min: 'Min.', 'Node.js': 'Node.js' };
    const project = app("t('min', 'minutes'); t('Node.js'); t('day', 'D', { count });", { [EN]: en, [DE]: de });
    await project.sync({ locales });
    expect([project.json(EN), await missing(project)]).toEqual([en, []]);
  });

  it('copies no placeholder', async () => {
    const project = app("t('cart.title'); t('undo', 'Undo');");
    await project.sync({ locales, untranslated: 'copy' });
    expect(project.json(DE)).toEqual({ undo: 'Undo' });
  });

  it('gets the empty entries that its config states, and one line on them', async () => {
    const project = app("t('tip'); t('Pay now');");
    const { diagnostics } = await project.sync({ locales, untranslated: 'empty', defaultValue: '' });
    expect([project.json(EN), project.json(DE)]).toEqual([{ tip: '', 'Pay now': 'Pay now' }, { tip: '' }]);
    expect(diagnostics).toMatchObject([{ severity: 'info', code: 'blank-entries', message: /2 texts/ }]);
  });

  it.each([
    ['', 1],
    ['returnEmptyString: false', 0],
  ])("is told of another tool's empty entries, with %j", async (options, lines) => {
    const project = new MemoryProject({
      ...older,
      'i18next-parser.config.json': { input: 'src/*.js', locales },
      'src/a.js': `import i18next from 'i18next'; i18next.init({ ${options} }); t('tip');`,
    });
    const { output } = await project.command('extract');
    expect([project.json(DE), output.split('[blank-entries]').length - 1]).toEqual([{ tip: '' }, lines]);
  });
});

it('where no version is found, entries are empty, and one line says what may come of that', async () => {
  const project = new MemoryProject({
    'package.json': { dependencies: { i18next: 'latest' } },
    'src/a.js': "t('tip')",
  });
  const { output } = await project.command('extract', 'src');
  expect([project.json(EN), output]).toEqual([{ tip: '' }, expect.stringContaining('No version of i18next')]);
  expect((await project.command('extract', 'src')).output).not.toContain('blank');
});

it.each([
  "i18next.exists('a') ? i18next.t('a') : 'A'",
  "i18next.exists(`${x}a`) && i18next.t('xa')",
  "i18next.exists('a') ? i18next.t('a', 'Text') : 'A'",
  "t('a') === 'a' ? 'A' : t('a')",
  "() => { const text = t('shop:a'); return text !== 'a' ? text : 'A'; }",
  "['a'].map((key) => (t(key).startsWith(key) ? 'A' : t(key)))",
  "orElse('a', 'A'); function orElse(key, other) { const text = t(key); return text === key ? other : text; }",
])("no placeholder defeats the code's own fallback: %s", async (code) => {
  const project = new MemoryProject({
    'src/a.js': `import i18next, { t } from 'i18next'; t('first'); ${code}; t('last');`,
  });
  await project.sync({ locales: ['en', 'de'], defaultValue: 'TODO' });
  expect([project.keys(), project.json(DE)]).toEqual([['first', 'last'], { first: 'TODO', last: 'TODO' }]);
});
