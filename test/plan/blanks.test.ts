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
