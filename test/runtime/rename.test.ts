import fc from 'fast-check';
import { runRename } from '../../src/features/rename';
import { MemoryProject } from '../support/memory';
import { EN, flatten } from '../support/project';
import { compile, instanceOf, resourcesOf } from './oracle';

const numRuns = Number(process.env.RUNS ?? 100);
const locales = ['en', 'pl'];
const CONFIG = { input: 'src', locales, fallbackNS: 'base' };

beforeAll(() => jest.spyOn(console, 'warn').mockImplementation(() => undefined));

const key = fc.constantFrom(
  ...["'a'", "'a_list'", '"b.c"', '`b.d.e`', "'n:d'", "'m:b.c'", "'Wait...'", "on ? 'f' : 'g.x'", "['i', 'j']"],
  ...[
    '`h.${kind}`',
    "'h.x'",
    "'b.' + kind + '.e'",
    'KEYS[kind]',
    'SHARED',
    '`${PREFIX}.z`',
    '($) => $.s.x',
    "($) => $['b'].c",
  ],
);
const option = fc.constantFrom('count', 'count, ordinal: true', "context: 'm'", 'context: kind', "ns: 'm'");
const call = fc
  .tuple(
    fc.constantFrom('i18next.t', 't', 'tn', 'tp', 'fixed', 'wrapped'),
    key,
    fc.uniqueArray(option, { maxLength: 2, selector: (item) => item.slice(0, 4) }),
  )
  .map(([t, name, options]) => `{${t}(${name}${options.length ? `, { ${options} }` : ''})}`);
const other = fc.constantFrom(
  '<Trans i18nKey="b.c" count={count} />',
  '<Trans t={tp} i18nKey="a" context={kind} />',
  '<Trans ns="m">Go <b>on</b></Trans>',
  '<Say t={tn} id="g.x" />',
  '<i id={SHARED} />',
  "{kind === 'x' ? 'a' : 'b.c'}",
);
const program = fc.array(fc.oneof({ arbitrary: call, weight: 3 }, other), { minLength: 2, maxLength: 7 }).map(
  (children) => `import i18next from 'i18next'; import { Trans, useTranslation } from 'react-i18next';
    const KEYS = { x: 'l.x', y: 'a' }, SHARED = 'f', PREFIX = 'g';
    const fixed = i18next.getFixedT(null, 'm', 'fx');
    const wrapped = (key, options) => i18next.t(key, { ns: 'n', ...options });
    const Say = ({ t, id }) => <b>{t(id)}</b>;
    export function App({ on, count, kind }: { on: boolean; count: number; kind: 'x' | 'y' }) {
      const { t } = useTranslation(); const [tn] = useTranslation(['n', 'm']); const { t: tp } = useTranslation('n', { keyPrefix: 'p' });
      return <>{t('always')}|${children.join('|')}</>;
    }`,
);

/** Each gives a new name from a namespace and a key. */
const change = fc.constantFrom(
  (namespace, name) => [`${namespace}:${name}`, `${namespace}:${name.replace(/\w+(?=[^.]*$|\.+$)/, 'neu')}`],
  (namespace, name) => [`${namespace}:${name}`, `${namespace}:${name}-it's`],
  (namespace, name) => [`${namespace}:${name}`, `${namespace}:deep.er.one`],
  (namespace, name) => [`${namespace}:${name}`, `${namespace}:${name}.below`],
  (namespace, name) => [`${namespace}:${name}`, `${namespace}:a`],
  (namespace, name) => [`${namespace}:${name}`, `m:${name}`],
  (namespace, name) => [`${namespace}:${name}`, 'fresh:neu'],
  (namespace, name) => [`${namespace}:${name.split('.')[0]}`, `${namespace}:top`],
  (namespace, name) => [`${namespace}:${name.split(/[._]/)[0]}`, 'fresh:top'],
  (namespace) => [`${namespace}:`, 'fresh:'],
);

function shown(project) {
  const render = compile(project.text('src/app.tsx'));
  return locales.flatMap((lng) => {
    const instance = instanceOf(resourcesOf(project), { lng, fallbackNS: 'base', fallbackLng: false });
    return [1, 2, 5].flatMap((count) => [
      render(instance, { on: true, count, kind: 'x' }),
      render(instance, { on: false, count, kind: 'y' }),
    ]);
  });
}

it('a rename changes nothing that i18next and react-i18next show, or is refused whole', async () => {
  let done = 0;
  const property = fc.asyncProperty(program, fc.nat(), change, async (source, pick, namesOf) => {
    const project = new MemoryProject({ 'src/app.tsx': source });
    let texts = 0;
    await project.sync({ ...CONFIG, defaultValue: () => `Text ${(texts += 1)}` });
    const entries = Object.entries(resourcesOf(project).en).flatMap(([namespace, tree]) =>
      flatten(tree).map(([id]) => [namespace, id.replace(/(?:_[mxy])?(?:_ordinal)?(?:_(?:one|two|few|other))?$/, '')]),
    );
    const [namespace, name] = entries[pick % entries.length];
    const polish = project.json('locales/pl/translation.json');
    const isNamed = /^[\w.]+\w$/.test(name) && name !== 'always' && !/count|context/.test(source.split('return')[1]);
    if (isNamed) project.write({ 'locales/pl/translation.json': { ...polish, always: `$t(${namespace}:${name})` } });
    const [before, snapshot] = [shown(project), project.snapshot()];
    const { written } = await project.rename(CONFIG, ...namesOf(namespace, name));
    if (!written) return expect(project.snapshot()).toEqual(snapshot);
    done += 1;
    expect(shown(project)).toEqual(before);
    expect((await project.run(CONFIG)).plan.catalogs).toEqual([]);
  });
  await fc.assert(property, { seed: 18, numRuns, endOnFailure: true });
  expect(done).toBeGreaterThan(numRuns * 0.4);
});

it.each([
  ['x.a', 'x.a.title', { x: { a: 'A' } }],
  ['x.a.title', 'x.a', { x: { a: { title: 'A' } } }],
])('while %s becomes %s, i18next finds the text under both names', async (from, to, catalog) => {
  const project = new MemoryProject({ 'src/a.js': `t('${from}')`, [EN]: catalog });
  const { projects } = await runRename(project.open({ input: 'src', locales: ['en'] }).workspace, [from, to], {});
  const { t } = instanceOf({ en: { translation: JSON.parse(String(projects[0].steps[0].after)) } }, { lng: 'en' });
  expect([t(from), t(to)]).toEqual(['A', 'A']);
});
