import { extracted, itFinds } from '../support/memory';
import { EN, Project } from '../support/project';

const HOOK = "import { Trans, useTranslation, withTranslation } from 'react-i18next';";
const caller = (body, imports = 'Part, { part }') =>
  `${HOOK} import ${imports} from './part'; export function App(props) { const { t } = useTranslation('shop'); return ${body}; }`;
const part = (source, more = {}) => ({ files: { 'src/part.tsx': `${HOOK} ${source}`, ...more } });

describe('a t that goes to another file', () => {
  itFinds([
    ['typed with no namespace', caller('part(t)'), 'shop:a', part("export const part = (t: TFunction) => t('a');")],
    [
      'through a barrel and a third file',
      caller('<Part t={t} />'),
      'shop:a',
      part("export { default } from './mid';", {
        'src/mid.tsx': "import { leaf } from './leaf'; export default connect(pick)(({ t }) => leaf(1, t));",
        'src/leaf.ts': "export const leaf = (n, tr) => tr('a');",
      }),
    ],
    [
      'from two callers',
      caller("[part(t), part(useTranslation('blog').t)]"),
      'shop:a blog:a',
      part("export const part = (t) => t('a');"),
    ],
    [
      'from its own file too',
      caller('part(t)'),
      'shop:a blog:a',
      part("export const part = (t) => t('a'); part(useTranslation('blog').t);"),
    ],
    [
      'into a file that binds another',
      caller('part(t)'),
      'shop:a blog:b',
      part("export const part = (t) => t('a'); useTranslation('blog').t('b');"),
    ],
    [
      "as a hook's whole result",
      caller("part(useTranslation('blog'))"),
      'blog:a',
      part("export const part = ({ t }) => t('a');"),
    ],
    [
      'with the props of withTranslation',
      `${HOOK} import Part from './part'; export default withTranslation('shop')((props) => <Part {...props} />);`,
      'shop:a',
      part("export default ({ t }) => t('a');"),
    ],
    [
      'in a context that a hook reads',
      `${HOOK} import { Words } from './part'; export function App() { const { t } = useTranslation('shop'); const value = useMemo(() => ({ say: t }), [t]); return <Words value={value} />; }`,
      'shop:a shop:b',
      part('export const Words = createContext(); export const useWords = () => useContext(Words);', {
        'src/leaf.tsx':
          "import { useWords, Words } from './part'; const A = () => useWords().say('a'); const B = () => <Words.Consumer>{({ say }) => say('b')}</Words.Consumer>;",
      }),
    ],
    [
      'out of a context and on to a function',
      `${HOOK} import { Words } from './part'; export const App = () => <Words value={useTranslation('shop').t} />;`,
      'shop:a',
      part('export const Words = createContext();', {
        'src/mid.ts':
          "import { Words } from './part'; import { leaf } from './leaf'; const A = () => leaf(useContext(Words));",
        'src/leaf.ts': "export const leaf = (say) => say('a');",
      }),
    ],
    [
      'round a circle that wraps it anew',
      caller('part({ t })'),
      'shop:a',
      part("export const part = (box) => box.t('a') + part({ box, t: box.t });"),
    ],
    [
      'to a component that is loaded lazily',
      caller('<Late t={t} />').replace(
        'export',
        "const Late = lazy(() => import('./part').then((m) => ({ default: m.Part }))); export",
      ),
      'shop:a',
      part("export const Part = ({ t }) => t('a');"),
    ],
    [
      'into a private field',
      caller('new Part({ t })'),
      'shop:a',
      part("export default class { #say; constructor({ t }) { this.#say = t; } text() { return this.#say('a'); } }"),
    ],
    [
      'in a ref',
      caller('part(ref)').replace('return', 'const ref = useRef(); ref.current = t; return'),
      'shop:a',
      part("export const part = (ref) => ref.current('a');"),
    ],
    [
      'and not from a story',
      caller('part(t)'),
      'shop:a',
      part("export const part = (t) => t('a');", { 'src/part.stories.tsx': caller('part(t)').replace('shop', 'any') }),
    ],
    [
      'no other callback is taken for it',
      caller('part(t, alert)'),
      'shop:a',
      part("export const part = (say, tell) => tell('no key') + say('a');"),
    ],
  ]);

  it('keeps the entry that a caller which is not seen may need', async () => {
    const project = await extracted(
      caller("part(t) + t('translation:x')"),
      part("export const part = (t) => t('a');", { [EN]: { a: 'A' } }),
    );
    expect(project.keys()).toEqual(['a', 'shop:a', 'x']);
  });

  it('is followed anew when only the caller changes', () => {
    const project = new Project({
      'src/app.tsx': caller('part(t)'),
      'src/part.ts': "export const part = (say) => say('a');",
    });
    project.cli('src');
    project.write({ 'src/app.tsx': caller('part(t)').replace('shop', 'blog') });
    project.cli('src');
    expect(project.keys()).toEqual(['blog:a', 'shop:a']);
  });
});

describe('a wrapper', () => {
  const LABEL =
    "export default function Label({ text, hint, plain }) { const { t } = useTranslation('form'); return <b title={hint && t(hint)}>{plain ? text : t(text)}</b>; }";
  itFinds([
    [
      'a component',
      caller('<><Part text="a" hint="b" /><Part text="Raw" plain /><Part text={<b />} /></>'),
      'form:a form:b',
      part(LABEL),
    ],
    [
      'around another',
      caller('<Part name="a" />'),
      'form:field.a',
      part("import Label from './label'; export default memo((props) => <Label text={`field.${props.name}`} />);", {
        'src/label.tsx': HOOK + LABEL,
      }),
    ],
    [
      'with a list',
      caller("<Part tabs={[{ title: 'a' }, { title: 'b' }]} />"),
      'a b',
      part(
        'export default function Tabs({ tabs }) { const { t } = useTranslation(); return tabs.map((tab) => t(tab.title)); }',
      ),
    ],
    [
      'that returns early',
      caller('<><Part text="Raw" look="plain" /><Part text="a" look="bold" /></>'),
      'a',
      part('export default function T({ text, look }) { if (look === "plain") return text; return <b>{t(text)}</b>; }'),
    ],
    [
      'that asks whether its key exists',
      caller("part('Any text')"),
      '',
      part('export const part = (text) => (i18next.exists(text) ? i18next.t(text) : text);'),
    ],
    [
      'with its children',
      caller('<Part>a</Part>'),
      'a',
      part('export default function T({ children }) { return useTranslation().t(children); }'),
    ],
    [
      'a class with withTranslation',
      caller('<Part text="a" />'),
      'form:a',
      part(
        "class Label extends Component { render() { const { t, text } = this.props; return t(text); } } export default withTranslation('form')(Label);",
      ),
    ],
    [
      'around Trans',
      caller('<Part i18nKey="a" count={2} />'),
      'form:a_one form:a_other',
      part('export default function Rich(props) { return <Trans ns="form" {...props} />; }'),
    ],
    [
      'a method of an injected service',
      "import { Texts } from './part'; export class A { texts = inject(Texts); constructor(private other: Texts) {} f() { this.texts.say('a'); this.other.say('b'); } }",
      'a b',
      part('export class Texts { say(key: string) { return i18next.t(key); } }'),
    ],
    [
      'a method of an exported instance',
      "import { texts } from './part'; texts.say('a');",
      'a',
      part('class Words { say = (key) => i18next.t(key); } export const texts = new Words();'),
    ],
    [
      'Trans through createElement',
      `${HOOK} React.createElement(Trans, { i18nKey: 'a' }, 'Go ', React.createElement('strong', null, 'on'));`,
      { a: 'Go <strong>on</strong>' },
    ],
  ]);

  it('warns at the caller of a key that is built at run time, unless a comment in it says not to', async () => {
    const source = caller('<>\n<Part text={props.row.name} /></>');
    const { diagnostics } = await extracted(source, part(LABEL));
    expect(diagnostics).toMatchObject([{ code: 'dynamic-key', file: expect.stringMatching(/app.tsx$/), line: 2 }]);
    expect((await extracted(source, part(`${LABEL} // i18next-ignore`))).codes).toEqual([]);
  });

  it('takes a text that is translated already for no key', async () => {
    expect((await extracted(caller("<Part text={t('a')} />"), part(LABEL))).codes).toEqual([]);
  });

  it('warns at a call that only its names show to be of such a method', async () => {
    const source =
      'export const f = (texts, canvas, reply) => [texts.translate(reply.code),\ncanvas.translate(reply.x)];';
    const { diagnostics } = await extracted(
      source,
      part('export class Texts { translate(key) { return i18next.t(key); } }'),
    );
    expect(diagnostics).toMatchObject([{ code: 'dynamic-key', file: expect.stringMatching(/app.tsx$/), line: 1 }]);
  });
});
