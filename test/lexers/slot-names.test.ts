import fs from 'node:fs';
import { BUILTIN_LEXERS, DEFAULT_LEXERS } from '../../lexers/builtin';
import { loneContext } from '../../lexers/contract';
import { declarationPath } from '../../lexers/javascript/syntax/declaration-path';
import { isCall, isClass, isFunction } from '../../lexers/javascript/syntax/nodes';
import { parseProgram } from '../../lexers/javascript/syntax/parse';
import { walk } from '../../lexers/javascript/syntax/tree';
import { fileOf, NO_TRACER, ownerOf } from '../../lexers/tracing';
import { extracted } from '../support/memory';
import { Project } from '../support/project';

const PART = `import { createInstance } from 'i18next';
export const mail = createInstance({ defaultNS: 'mail' });
export const Texts = createContext();
export const Row = memo(({ t }) => t('row'));
export class Table { render() { return this.props.t('table'); } static cell = (t) => t('cell'); }
export default (t) => [t('plain'), mail.t('subject')];`;

const CALLER = `import { useTranslation } from 'react-i18next';
import plain, { mail, Row, Table, Texts } from './part';
export function App() {
  const { t } = useTranslation('shop');
  return <Texts.Provider value={t}><Row t={t} /><Table t={t} />{plain(t)}{mail.t('to')}</Texts.Provider>;
}`;

/** All names that the lexers of a file tell a scan. */
function namesFrom(project, file) {
  const told = [];
  const tracer = {
    ...NO_TRACER,
    nameOf: (path) => path.slice(project.root.length + 1),
    handOver: (handoff) => told.push(handoff.to, handoff.from, handoff.binding?.instance),
    setUp: ({ instance }) => told.push(instance),
  };
  const read = (path) =>
    fs.statSync(path, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(path, 'utf8') : undefined;
  const context = { ...loneContext(read), tracer, share: (name) => told.push(name) };
  for (const name of DEFAULT_LEXERS[file.split('.').at(-1)])
    for (const usage of new (BUILTIN_LEXERS[name]())({}).extract(project.text(file), project.path(file), context))
      told.push(...(usage.handed?.slots ?? []), usage.instance);
  return [...new Set(told.filter(Boolean))].sort();
}

describe('the names of slots and instances', () => {
  it('follow the declarations', () => {
    expect(namesFrom(new Project({ 'part.tsx': PART, 'app.tsx': CALLER }), 'app.tsx')).toEqual([
      'part.tsx@Row.function(0).t',
      'part.tsx@Table(0).t',
      'part.tsx@Texts.call(0).value',
      'part.tsx@function(0)',
      'part.tsx@mail.call',
    ]);
  });

  it.each([
    ['part.tsx', PART, '\n// A comment\nconst other = () => f();\n'],
    ['part.vue', `<script>${PART}</script><template><i v-for="t in all">{{ t('a') }}</i></template>`, '<!-- A -->\n'],
    ['part.html', `<script>f()</script><script type="module">${PART}</script>`, '\n'],
  ])('stay when text is put on top of %s', (file, source, top) => {
    const names = (text) => {
      const project = new Project({ [file]: text, 'app.tsx': CALLER });
      return [namesFrom(project, file), namesFrom(project, 'app.tsx')];
    };
    expect(names(source)[0].length).toBeGreaterThan(4);
    expect(names(top + source)).toEqual(names(source));
  });

  it('are unique in a script', () => {
    const source = `function f(a: 1): void; function f(a) { function f() {} { const f = () => () => f()(); } }
      { function f() {} } [() => 1, () => 1, class {}, class { f() {} static f() {} get [f()]() {} #f() {} }];
      x = { function: () => 1, 'a.b': () => 1, 'f~2': () => 1, call: f(), f() {}, f() {} }; const { g = () => 1 } = f();`;
    const paths = [];
    walk(parseProgram(source, 'a.ts').program, (node) => {
      if (isFunction(node) || isClass(node) || isCall(node)) paths.push(declarationPath(node));
    });
    expect(new Set(paths).size).toBe(paths.length);
    for (const path of paths) {
      const slot = `app/@modal/(1)/a.ts@${path}(0).t`;
      expect([fileOf(slot), ownerOf(slot)]).toEqual(['app/@modal/(1)/a.ts', `app/@modal/(1)/a.ts@${path}`]);
    }
  });

  it('are unique among the scripts of a page', async () => {
    const script = (name) =>
      `<script type="module">import { createInstance } from 'i18next';
       const own = createInstance(); own.init({ defaultNS: '${name}' }); own.t('${name}');</script>`;
    const project = await extracted(script('a') + script('b'), { file: 'src/a.html' });
    expect(project.keys()).toEqual(['a:a', 'b:b']);
  });
});
