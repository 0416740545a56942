import * as is from '../../config/checks';
import type { LintOptions, Options } from '../../model/user-config';

type AttributeRules = Record<string, string[]>;

interface LintSection {
  ignore?: string | string[];
  ignoredTags?: string[];
  ignoredAttributes?: string[];
  acceptedAttributes?: string[] | AttributeRules;
  checkConcatenation?: boolean | 'off' | 'warn' | 'error';
  baseline?: string;
}

const CHECKS: Record<keyof LintSection, is.Check> = {
  ignore: is.names,
  ignoredTags: is.listOf(is.name),
  ignoredAttributes: is.listOf(is.name),
  acceptedAttributes: is.either(is.listOf(is.name), is.recordOf(is.listOf(is.name))),
  checkConcatenation: is.either(is.boolean, is.oneOf('off', 'warn', 'error')),
  baseline: is.name,
};

/** These may stand under `extract` too. */
const SHARED = ['ignoredTags', 'ignoredAttributes', 'acceptedAttributes'];

/** A value that it has no use for is passed over, so that no fault in this section stops an extraction. */
function sectionOf({ lint, extract }: Options): LintSection {
  const entriesOf = (section: unknown): [string, unknown][] => (is.isRecord(section) ? Object.entries(section) : []);
  const given = [...entriesOf(extract).filter(([name]) => SHARED.includes(name)), ...entriesOf(lint)];
  return Object.fromEntries(
    given.filter(([name, value]) => Object.hasOwn(CHECKS, name) && CHECKS[name as keyof LintSection].test(value)),
  );
}

/** i18next-cli's `lint` section, in our options. */
export function lintOptionsOf(given: Options): LintOptions {
  const {
    ignore,
    ignoredTags,
    ignoredAttributes = [],
    acceptedAttributes = [],
    checkConcatenation,
    baseline,
  } = sectionOf(given);
  const rules = Object.entries(Array.isArray(acceptedAttributes) ? { '*': acceptedAttributes } : acceptedAttributes);
  const named = (isRefused: boolean): string[] =>
    rules.flatMap(([tag, names]) =>
      names.filter((name) => name.startsWith('!') === isRefused).map((name) => `${tag}.${name.replace(/^!/, '')}`),
    );
  return {
    ignoreFiles: ignore,
    ignoreTags: ignoredTags,
    ignoreNames: [...ignoredAttributes.map((name) => `*.${name}`), ...named(true)],
    textNames: named(false),
    splitSentences:
      typeof checkConcatenation === 'string' ? checkConcatenation : checkConcatenation === false ? 'off' : 'warn',
    baseline,
  };
}
