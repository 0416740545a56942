import path from 'node:path';
import { loneContext } from '../../lexers/contract';
import { JavascriptLexer } from '../../lexers/javascript';
import { itFinds } from '../support/memory';
import { Project } from '../support/project';

const FROM_MACRO = "from 'react-i18next/icu.macro';";
const ALL = `import { Trans, Plural, Select, SelectOrdinal, plural, select, selectOrdinal, number, date, time } ${FROM_MACRO}`;

describe('the macros ask for what the real ones do', () => {
  const sources = [
    ...[
      '<Trans i18nKey="a" ns="shop">Hello, {name}!</Trans>',
      '<Trans>Fish &amp; <b>chips <i>{n}</i></b><br/> {"at"} {5} {/* c */}{user.name}</Trans>',
      '<Trans>\n    One line\n    and the next\n    <b>bold</b>\n    end  \n  </Trans>',
      '<Trans>\r\n    A "quoted"\r\n    text\r\n  </Trans>',
      '<Trans>Due {day, date, short} for {{ sum: 1 }}{total, number}</Trans>',
      '<Trans i18nKey="a" values={{ other: 1 }}>Hi {name}</Trans>',
      '<Trans i18nKey="a" defaults="Hi <strong>{name}</strong> on {day, date, long}" />',
      '<Trans defaults="No key for {name}" />',
      '<Trans i18nKey="a" defaultTranslation="Stated">Built</Trans>',
      '<Trans>{number`${n}, ::percent`} at {time`${at}`} on {date`${at}, short`}</Trans>',
      '<Trans><i>a</i>{plural`${n},\n   =0 {${<b>none</b>}}\n  other {${number`${n}`} ${<b>for {who}</b>}}`}<u>z</u></Trans>',
      '<Trans>{select`${g}, f {${plural`${n}, other {${<b>#</b>}}`}} other {x}`} {selectOrdinal`${p}, other {#th}`}</Trans>',
      '<Plural i18nKey="laps" count={n} $0="None" one="# lap" other="# laps" />',
      '<Plural one="# lap" count={n} other="#\n      laps" />',
      '<Plural count={n} values={{ who }} one={<Trans>A <b>lap</b> by {who}</Trans>} other={<><i>#</i> {laps}</>} />',
      '<Plural i18nKey="a" ns="shop" count={n} one={"lost"} other="#" />',
      '<SelectOrdinal i18nKey="a" count={place} one="#st" $7={<Trans>Lucky</Trans>} other="#th" />',
      '<Select i18nKey="a" switch={gender} female="She" $1="x" other={<Trans><b>They</b></Trans>} />',
      '<Select switch={user.role} admin="Boss" other="Guest" />',
    ].map((element) => `${ALL}\n${element};`),
    `import { Trans as T, Select as Pick } ${FROM_MACRO}\n[<T>Hi {name}</T>, <Pick switch={x} other="y" />];`,
    `import { Plural as Many } ${FROM_MACRO}\n<Many i18nKey="a" count={n} other="#" />;`,
    `const { Select: S } = require('react-i18next/icu.macro');\n<S i18nKey="a" switch={x} other="y" />;`,
  ];
  let expected;
  beforeAll(() => {
    const project = new Project(Object.fromEntries(sources.map((source, index) => [`${index}.jsx`, source])));
    const files = sources.map((_, index) => project.path(`${index}.jsx`));
    const { stdout, stderr } = project.node([path.join(__dirname, 'icu-macro-oracle.cjs'), ...files]);
    expect(stderr).toBe('');
    expected = JSON.parse(stdout);
  });

  it.each(sources.map((source, index) => [source.replace(ALL, '').trim(), source, index]))('%j', (_, source, index) => {
    const usages = new JavascriptLexer().extract(source, 'a.jsx', loneContext());
    const found = usages.map(({ key, defaultValue, namespace = 'translation', variables }) => ({
      key,
      defaultValue,
      namespace,
      variables: variables.filter((name) => name !== 'ns' && name !== 'defaultValue').sort(),
    }));
    expect(found).toEqual(expected[index]);
    expect(found).not.toEqual([]);
  });
});

describe('components', () => {
  const ICU_TRANS = "import { IcuTrans, useTranslation } from 'react-i18next';";
  itFinds([
    [
      'IcuTrans, with a key and without',
      `${ICU_TRANS} <><IcuTrans i18nKey="a" ns="n" defaultTranslation="A {x}" /><IcuTrans defaultTranslation="Hi {x}" /></>`,
      { 'n:a': 'A {x}', 'Hi {x}': 'Hi {x}' },
    ],
    [
      'the t that it is given',
      `${ICU_TRANS} const { t } = useTranslation('n', { keyPrefix: 'p' }); <IcuTrans t={t} i18nKey="a" />`,
      'n:p.a',
    ],
    [
      'renamed, without context, and through another file',
      `import { IcuTransWithoutContext as A } from 'react-i18next/IcuTransWithoutContext'; import { Text } from './text';
       <><A i18nKey="a" /><Text i18nKey="b" /></>`,
      'a b',
      { files: { 'src/text.ts': "export { IcuTrans as Text } from 'react-i18next';" } },
    ],
    [
      'one entry for a count, whatever the config says',
      `import { Plural } ${FROM_MACRO} <Plural i18nKey="a" count={list.length} other="#" />`,
      { a: '{count, plural,  other {#}}' },
    ],
    [
      'a finished default, as macros that became a <Trans> kept it',
      `import { Trans } ${FROM_MACRO} <Trans i18nKey="a" defaults="<0>{n}</0>" components={[<b />]} />`,
      { a: '<0>{n}</0>' },
    ],
    [
      'no namesake',
      `import { Plural } ${FROM_MACRO} import { Select, IcuTrans } from 'ui';
       (Plural) => <><Plural i18nKey="no" other="x" /><Select i18nKey="no" /><IcuTrans i18nKey="no" /></>; t('a')`,
      'a',
    ],
  ]);
});
