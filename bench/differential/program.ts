import type { Random } from './random';

export const NAMESPACES = ['common', 'shop', 'admin'];

export interface Style {
  keySeparator: string | false;
  namespaceSeparator: string | false;
  /** The default is .js, .jsx, .ts and .tsx. */
  extensions?: string[];
  /** The names of forms to leave out. */
  without?: string[];
}

/** What a form is made from. `key` holds the form's name, so that a difference tells where it comes from. */
interface Parts {
  key: string;
  text: string;
  ns: string;
  /** The key with its namespace before it. */
  full: string;
}

type Forms = Record<string, (parts: Parts) => string>;

const CALLS: Forms = {
  plain: ({ key }) => `t('${key}')`,
  doubleQuoted: ({ key }) => `t("${key}")`,
  backQuoted: ({ key }) => `t(\`${key}\`)`,
  multiline: ({ key, text }) => `t(\n      '${key}',\n      '${text}',\n    )`,
  sum: ({ key }) => `t('${key}' + 'Tail')`,
  namespaced: ({ full }) => `t('${full}')`,
  sentence: ({ key }) => `t('Save ${key} now.')`,
  colonSentence: ({ key }) => `t('Note: ${key} is gone')`,
  colonEnd: ({ key }) => `t('Name of ${key}:')`,
  ellipsis: ({ key }) => `t('Loading ${key}...')`,
  escaped: ({ key }) => `t('It\\'s "${key}"')`,
  interpolated: ({ key }) => `t('${key} {{name}}', { name })`,
  defaultText: ({ key, text }) => `t('${key}', '${text}')`,
  defaultOption: ({ key, text }) => `t('${key}', { defaultValue: '${text}' })`,
  defaultAndOptions: ({ key, text }) => `t('${key}', '${text} {{name}}', { name })`,
  defaultSum: ({ key, text }) => `t('${key}', '${text}' + ' and more')`,
  defaultTemplate: ({ key, text }) => `t('${key}', \`${text}\`)`,
  nsOption: ({ key, ns }) => `t('${key}', { ns: '${ns}' })`,
  count: ({ key }) => `t('${key}', { count })`,
  countLiteral: ({ key }) => `t('${key}', { count: 2 })`,
  countDefault: ({ key, text }) => `t('${key}', '${text}', { count: props.items.length })`,
  countDefaults: ({ key }) => `t('${key}', { count, defaultValue_one: 'One', defaultValue_other: 'Many' })`,
  ordinal: ({ key }) => `t('${key}', { count, ordinal: true })`,
  context: ({ key }) => `t('${key}', { context: 'male' })`,
  contextCount: ({ key }) => `t('${key}', { context: 'male', count })`,
  contextChoice: ({ key }) => `t('${key}', { context: flag ? 'male' : 'female' })`,
  contextUnknown: ({ key }) => `t('${key}', { context: props.gender })`,
  spread: ({ key }) => `t('${key}', { ...props.options })`,
  objects: ({ key }) => `t('${key}', { returnObjects: true })`,
  choice: ({ key }) => `t(flag ? '${key}Yes' : '${key}No')`,
  branches: ({ key }) => `flag ? t('${key}Yes') : t('${key}No')`,
  fallbacks: ({ key }) => `t(['${key}First', '${key}Second'])`,
  pattern: ({ key }) => `t(\`${key}\${name}\`)`,
  nested: ({ key }) => `t('${key}', { what: t('${key}Inner') })`,
  instance: ({ key }) => `i18next.t('${key}')`,
  member: ({ key }) => `props.t('${key}')`,
  optional: ({ key }) => `t?.('${key}')`,
  callback: ({ key }) => `props.items.map((item) => t('${key}', { item }))`,
  inTemplate: ({ key }) => `\`\${t('${key}')}!\``,
  comment: ({ key }) => `\n    // t('${key}')\n    name`,
};

const TYPED_CALLS: Forms = {
  cast: ({ key }) => `t('${key}' as const)`,
  castResult: ({ key }) => `t('${key}') as string`,
  generic: ({ key }) => `t<string>('${key}')`,
};

const ELEMENTS: Forms = {
  attribute: ({ key }) => `<input title={t('${key}')} />`,
  transEmpty: ({ key }) => `<Trans i18nKey="${key}" />`,
  transText: ({ key, text }) => `<Trans i18nKey="${key}">${text}</Trans>`,
  transBraces: ({ key, text }) => `<Trans i18nKey={'${key}'} t={t}>${text}</Trans>`,
  transNamespaced: ({ full, text }) => `<Trans i18nKey="${full}">${text}</Trans>`,
  transNs: ({ key, ns, text }) => `<Trans i18nKey="${key}" ns="${ns}">${text}</Trans>`,
  transDefaults: ({ key, text }) => `<Trans i18nKey="${key}" defaults="${text} <b>now</b>" />`,
  transCount: ({ key }) => `<Trans i18nKey="${key}" count={count}>{{ count }} items</Trans>`,
  transContext: ({ key, text }) => `<Trans i18nKey="${key}" context="male">${text}</Trans>`,
  transOptions: ({ key, text }) => `<Trans i18nKey="${key}" tOptions={{ context: 'male' }}>${text}</Trans>`,
  transTags: ({ key }) => `<Trans i18nKey="${key}">A <strong>b</strong><br /> <a href="/">c <i>d</i></a></Trans>`,
  transLines: ({ key }) =>
    `<Trans i18nKey="${key}">\n      One{' '}\n      <b>two</b>\n      three\n      four\n    </Trans>`,
  transEntities: ({ key }) => `<Trans i18nKey="${key}">A &amp; b&nbsp;c &mdash; d</Trans>`,
  transFormat: ({ key }) => `<Trans i18nKey="${key}">On {{ name, format: 'date' }} {/* why */} it ends</Trans>`,
  transCall: ({ key }) => `<Trans i18nKey="${key}">See <a title={t('${key}Title')}>this</a></Trans>`,
  keyless: ({ key }) => `<Trans>Read ${key} first</Trans>`,
  keylessTags: ({ key }) => `<Trans t={t}>Read <strong>${key}</strong> and <a href="/">{{ name }}</a></Trans>`,
  keylessColon: ({ key }) => `<Trans>Hint: ${key} helps</Trans>`,
  keylessVariable: ({ key }) => `<Trans>Hello ${key} {name}</Trans>`,
  keylessMember: ({ key }) => `<Trans>Hello ${key} <b>{props.user.name}</b></Trans>`,
  keylessChoice: ({ key }) => `<Trans>Turn ${key} {flag ? 'on' : 'off'}</Trans>`,
  keylessGuard: ({ key }) => `<Trans>Show ${key} {flag && <b>more</b>}</Trans>`,
};

/** The ways in which a component gets its `t`. */
const HOOKS: Forms = {
  hook: () => `const { t } = useTranslation();`,
  hookNs: ({ ns }) => `const { t } = useTranslation('${ns}');`,
  hookList: ({ ns }) => `const { t } = useTranslation(['${ns}', 'common']);`,
  hookTuple: ({ ns }) => `const [t] = useTranslation('${ns}');`,
  hookPrefix: ({ ns, key }) => `const { t } = useTranslation('${ns}', { keyPrefix: '${key}' });`,
  fixed: ({ ns }) => `const t = i18next.getFixedT(null, '${ns}');`,
  prop: () => `const { t } = props;`,
};

/** Writes source files. No two forms get the same key, but a call may be repeated elsewhere. */
export class Program {
  private serial = 0;
  private readonly calls: string[] = [];

  constructor(
    private readonly random: Random,
    private readonly style: Style,
  ) {}

  /** A new file's path and text. */
  file(): [string, string] {
    const { random, style } = this;
    const extension = random.pick(style.extensions ?? ['js', 'jsx', 'ts', 'tsx']);
    const path = `src/${random.pick(['', 'pages/', 'pages/Cart/'])}file${(this.serial += 1)}.${extension}`;
    const imports = `import i18next from 'i18next';\nimport { Trans, useTranslation } from 'react-i18next';\n`;
    return [path, [imports, ...random.several(1, 3, () => this.component(extension))].join('\n')];
  }

  private component(extension: string): string {
    const lines = this.random.several(2, 7, () => {
      if (extension.endsWith('x') && this.random.chance(0.45)) return this.oneOf(ELEMENTS);
      if (extension.startsWith('ts') && this.random.chance(0.08)) return this.oneOf(TYPED_CALLS);
      const isRepeated = this.calls.length > 0 && this.random.chance(0.1);
      this.calls.push(isRepeated ? this.random.pick(this.calls) : this.oneOf(CALLS));
      return this.calls.at(-1);
    });
    return [
      `export function Part${(this.serial += 1)}(props) {`,
      `  ${this.oneOf(HOOKS)}`,
      `  const { count, flag, name } = props;`,
      `  return [`,
      ...lines.map((line) => `    ${line},`),
      `  ];`,
      `}\n`,
    ].join('\n');
  }

  private oneOf(forms: Forms): string {
    const { random, style } = this;
    const [name, form] = random.pick(Object.entries(forms).filter(([item]) => !style.without?.includes(item)));
    const parents = random.pick([[], [], ['menu'], ['page', 'form']]);
    const key = [...parents, `${name}${(this.serial += 1)}x`].join(style.keySeparator || '.');
    const ns = random.pick(NAMESPACES);
    return form({ key, ns, text: `Text ${this.serial}`, full: `${ns}${style.namespaceSeparator || ':'}${key}` });
  }
}
