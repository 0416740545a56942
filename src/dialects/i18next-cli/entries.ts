import { guarded } from '../../config/resolve';
import { defaultFor, formsOf } from '../../keys/forms';
import { PatternSet } from '../../keys/pattern-set';
import { NO_FORM, Plurals } from '../../keys/plurals';
import { CATEGORIES } from '../../keys/suffixes';
import type { Config } from '../../model/config';
import type { Form, Key, PluralKind } from '../../model/key';
import { DERIVED_TEXT, HAS_BLANK_DEFAULT, IS_OWN_TEXT, KEEPS_SUFFIX } from './emulation/request';
import { type CliOptions, hasOneForm, rulesLocaleOf } from './options';

/** A plural that has no suffix in a primary locale with one form, such as Japanese. */
function isBarePlural({ plural, options }: Key, config: Config): boolean {
  return plural === 'cardinal' && !options[KEEPS_SUFFIX] && hasOneForm(config.primaryLocale, config);
}

/** Unlike the runtime, it prefers `defaultValue_other` to `defaultValue` for every form but the singular. */
function statedText(key: Key, form: Form, config: Config): string | undefined {
  const other = key.options[`defaultValue${form.suffix.replace(/[a-z]+$/, 'other')}`];
  const isOther = key.plural && form.suffix && form.category !== 'one' && typeof other === 'string';
  return defaultFor(isOther ? { ...key, defaultValue: other } : key, form, config);
}

/** `derivesTexts` is whether the primary locale gets the key where the code has no default. */
export function newTextOf({ defaultValue }: CliOptions, config: Config, derivesTexts: boolean): Config['newText'] {
  return (key, form, locale) => {
    const id = key.stem + form.suffix;
    const stated = statedText(key, form, config);
    const derived = String(key.options[DERIVED_TEXT] ?? (key.options[KEEPS_SUFFIX] ? id : key.name));
    const isPrimary = locale === config.primaryLocale;
    const isCopied = !isPrimary && isBarePlural(key, config);
    if ((isPrimary || isCopied) && (stated || key.options[HAS_BLANK_DEFAULT])) return stated ?? '';
    if (isCopied || (isPrimary && key.options[IS_OWN_TEXT])) return derived;
    if (typeof defaultValue === 'function')
      return guarded('defaultValue', defaultValue)(id, key.namespace, locale, stated ?? derived);
    return defaultValue === undefined && isPrimary && derivesTexts ? derived : (defaultValue ?? '');
  };
}

/** `allPluralForms`. Of another locale's ordinals it takes only the categories that some locale has as a cardinal. */
function withOthersForms(own: Form[], kind: PluralKind, config: Config): Form[] {
  const ofAll = (type: PluralKind): Form[] =>
    config.locales.flatMap((locale) => Plurals.of(rulesLocaleOf(locale), config).formsOf(type));
  const cardinals = new Set(ofAll('cardinal').map(({ category }) => category));
  const others = ofAll(kind).filter(({ category }) => cardinals.has(category));
  return [undefined, ...CATEGORIES].flatMap(
    (category) => [...own, ...others].find((form) => form.category === category) ?? [],
  );
}

function matcherOf(globs: string[]): (name: string) => boolean {
  const patterns = new PatternSet<true>();
  for (const glob of globs) patterns.add(glob.split(/\*+/), true);
  return (name) => globs.length > 0 && patterns.matching(name).length > 0;
}

/** `locales` are those that it writes. It adds no entry that a pattern preserves by its name or its whole namespace. */
export function formsIn(cli: CliOptions, config: Config, locales: string[]): Config['formsOf'] {
  const { preservePatterns = [], ignoreNamespaces = [] } = cli;
  const wholeNamespace = `${config.namespaceSeparator || ':'}*`;
  const preserved = preservePatterns.flatMap((glob) =>
    glob.endsWith(wholeNamespace) ? glob.slice(0, -wholeNamespace.length) : [],
  );
  const [isIgnored, isPreserved] = [matcherOf([...ignoreNamespaces, ...preserved]), matcherOf(preservePatterns)];
  const allForms: Config['formsOf'] = (key, locale) => {
    const own = formsOf(key, rulesLocaleOf(locale), config, rulesLocaleOf(locale));
    const forms = cli.allPluralForms && key.plural ? withOthersForms(own, key.plural, config) : own;
    return locale === config.primaryLocale && forms.length === 1 && isBarePlural(key, config) ? [NO_FORM] : forms;
  };
  return (key, locale) =>
    isIgnored(key.namespace) || !locales.includes(locale)
      ? []
      : allForms(key, locale).filter(({ suffix }) => !isPreserved(key.stem + suffix));
}
