import { configFromOptions } from '../../src/dialects/load';
import { scanFiles } from '../../src/scan/scan';
import { Project } from '../support/project';

const HOOK = "import { Trans, useTranslation } from 'react-i18next'; const { t } = useTranslation();\n";

/** The usages of a source, and its diagnostics. */
async function scanned(file, source, options = {}) {
  const project = new Project({ [file]: source });
  const config = configFromOptions(options, { root: project.root, cwd: project.root, overrides: {} });
  return scanFiles(config, [project.path(file)]);
}

const FORMS = {
  LF: (text) => text,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  BOM: (text) => `\uFEFF${text}`,
};

/** Rows of a name, a file, a source in which «» mark each usage and ‹› its key, and optionally a config. */
function itMarks(rows) {
  it.each(rows.map(([name, file, marked, options]) => ({ name, file, marked, options })))(
    '$name',
    async ({ file, marked, options }) => {
      for (const [form, write] of Object.entries(FORMS)) {
        const source = write(`\n${marked}\n`.replace(/[«»‹›]/g, ''));
        const { usages, diagnostics } = await scanned(file, source, options);
        const marks = usages.flatMap(({ range, keyRange }) => [
          ...(keyRange ? [`${keyRange.start} 2‹`, `${keyRange.end} 3›`] : []),
          ...[`${range.start} 1«`, `${range.end} 4»`],
        ]);
        const text = [...new Set(marks)]
          .sort((a, b) => parseInt(b) - parseInt(a) || b.localeCompare(a))
          .reduce(
            (all, mark) => all.slice(0, parseInt(mark)) + mark.at(-1) + all.slice(parseInt(mark)),
            source.replace('\uFEFF', ''),
          );
        expect([form, text, diagnostics]).toEqual([form, write(`\n${marked}\n`).replace('\uFEFF', ''), []]);
      }
    },
  );
}

describe('the range of a usage and of its key', () => {
  itMarks([
    ['calls that are read alike', 'a.ts', `${HOOK}«t('‹a›')»;\n«t("‹longer›")»; '😀'; «t('‹it\\'s›')»`],
    ['options on other lines', 'a.js', "«i18next.t(\n  `‹a›`,\n  { count, x: «t('‹b›')» },\n)»"],
    ['expressions', 'a.ts', "const K = 'k'; «t(‹K› as never)»; «t(‹on ? 'a' : 'b'›)»; «t(‹`a.${x}`›)»; «t`‹c›`»"],
    ['a selector', 'a.ts', '«t(‹$ => $.a.b›, { ns: "n" })»'],
    ['a list that is mapped', 'a.ts', `${HOOK}«‹['a', 'b']›.map(t)»`],
    [
      'wrappers',
      'a.tsx',
      `const say = (n, title, { body }) => [t(title), t(body)];\n«say(1, '‹a›', { x: 'b', body: '‹b›' })»;
       const Label = ({ name }) => <b>{«t(‹name›)»}</b>;\n«<Label id="c" name="‹c›" />»`,
    ],
    [
      'Trans',
      'a.tsx',
      `${HOOK}[«<Trans i18nKey="‹a›">\n  A\n</Trans>», «<Trans i18nKey={'‹b›'} />», «<Trans>\n  No key\n</Trans>»,
       «createElement(Trans, { i18nKey: '‹c›' })»]`,
    ],
    ['comments', 'a.js', "// «t('‹a›')»\n/*\n * «t('‹b›', {\n *   count: 1 })»\n */\n// «t('‹c›'», ...)"],
    ['reads of the store', 'a.js', "import i18next from 'i18next';\n«i18next.getResource('en', 'n', '‹a›')»"],
    [
      'HTML',
      'a.html',
      `<p «data-i18n="[title]‹a&amp;b›;\n ‹c›"»>C</p>\n<p «data-i18n=‹d›»></p><p «data-i18n»>E</p>
       <script>\n«t('‹f›')»</script><script type="text/template">\n<i «data-i18n='‹g›'»></i></script>`,
    ],
    ['semantic HTML', 'a.html', '«<p>\nOne</p>»\n<img «alt="Two"»>', { lexers: { html: ['SemanticHTMLLexer'] } }],
    ['text', 'a.php', "<?= «$i18n->t('‹a›', [\n'count' => f(1)])» . «t(‹'b.' . $x›)» ?>"],
    ['text with no brackets', 'a.coffee', "x = «t '‹a›', count: 1» if y\nf(«t '‹b›'»)"],
    ['a resource file', 'a.r.json', '{\n  "a": { "‹b›": «"B"» },\n  "c": [«"C"»]\n}'],
  ]);

  it("is empty where a user's lexer gives no end", async () => {
    const lexer = { extract: () => [{ key: 'a', offset: 2 }, { key: 'b' }] };
    const { usages } = await scanned('a.ini', 'x a', { lexers: { ini: [lexer] } });
    expect(usages.map(({ range, keyRange }) => [range, keyRange])).toEqual([
      [{ start: 2, end: 2 }, undefined],
      [{ start: 0, end: 0 }, undefined],
    ]);
  });
});

describe('the range of a diagnostic', () => {
  it.each([
    ['a usage', 'a.js', 'x;\r\n«t(key)»', 'dynamic-key'],
    ['a warning', 'a.html', '\r\n<p data-i18n="a" «data-i18n-options="?"»>', 'unreadable-options'],
    ['a warning in a script', 'a.html', '<script>\r\n<Trans>A {«f()»}</Trans></script>', 'trans-child'],
    ['an error', 'a.r.json', '{\r\n"a": «nope» }', 'syntax'],
  ])('is that of %s, and is not reported', async (_, file, marked, code) => {
    const project = new Project({ [`src/${file}`]: marked.replace(/[«»]/g, '') });
    const { diagnostics } = await project.run();
    const range = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
    expect(diagnostics).toContainEqual(expect.objectContaining({ code, line: 2, range }));
    const reported = JSON.parse(project.cli('src', '--reporter', 'json').stdout).diagnostics;
    expect(reported.find((item) => item.code === code)).not.toHaveProperty('range');
  });
});
