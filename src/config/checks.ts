import { inspect, types } from 'node:util';
import { closest } from 'fastest-levenshtein';

/** A test of an option's value, and what it expects in words. */
export interface Check {
  expected: string;
  test(value: unknown): boolean;
}

export interface OptionProblem {
  option: string;
  message: string;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !types.isRegExp(value);
}

export const text: Check = { expected: 'a string', test: (value) => typeof value === 'string' };
export const name: Check = {
  expected: 'a string that is not empty',
  test: (value) => typeof value === 'string' && value !== '',
};
export const boolean: Check = { expected: 'true or false', test: (value) => typeof value === 'boolean' };
export const integer: Check = { expected: 'a whole number', test: Number.isInteger };
export const callback: Check = { expected: 'a function', test: (value) => typeof value === 'function' };
export const record: Check = { expected: 'an object', test: isRecord };
export const regExp: Check = { expected: 'a RegExp', test: types.isRegExp };

export function oneOf(...values: unknown[]): Check {
  return {
    expected: values.map((value) => JSON.stringify(value)).join(' or '),
    test: (value) => values.includes(value),
  };
}

export function either(...checks: Check[]): Check {
  return {
    expected: checks.map((check) => check.expected).join(', or '),
    test: (value) => checks.some((check) => check.test(value)),
  };
}

export function listOf(item: Check): Check {
  return {
    expected: `a list of which each item is ${item.expected}`,
    test: (value) => Array.isArray(value) && value.every((entry) => item.test(entry)),
  };
}

export function recordOf(item: Check): Check {
  return {
    expected: `an object of which each value is ${item.expected}`,
    test: (value) => isRecord(value) && Object.values(value).every((entry) => item.test(entry)),
  };
}

export const names: Check = {
  expected: 'a string or a list of strings',
  test: (value) => [value].flat().every((item) => name.test(item)),
};

export function nearest(word: string, known: string[]): string {
  const lowered = known.map((candidate) => candidate.toLowerCase());
  return known[lowered.indexOf(closest(word.toLowerCase(), lowered))] ?? '';
}

/** What i18next and the other extractors call our options. */
const SYNONYMS = new Map([
  ['nsSeparator', 'namespaceSeparator'],
  ['defaultNS', 'defaultNamespace'],
  ['defaultNs', 'defaultNamespace'],
  ['lngs', 'locales'],
  ['languages', 'locales'],
  ['defaultLng', 'primaryLocale'],
  ['primaryLanguage', 'primaryLocale'],
  ['removeUnusedKeys', 'keepRemoved'],
  ['preservePatterns', 'keepRemoved'],
  ['functions', 'lexers'],
  ['i18nextOptions', 'compatibilityJSON'],
  ['transComponents', 'componentFunctions'],
  ['useTranslationNames', 'namespaceFunctions'],
]);

/** `where` names the part of the config that the options stand in, such as `lexers.js.`. */
export function checkOptions(options: object, checks: Record<string, Check>, where = ''): OptionProblem[] {
  return Object.entries(options).flatMap(([option, value]): OptionProblem[] => {
    const check = Object.hasOwn(checks, option) ? checks[option] : undefined;
    if (value === undefined || check?.test(value) || option === '$schema') return [];
    if (check)
      return [
        {
          option,
          message: `"${where}${option}" must be ${check.expected}, but is ${inspect(value, { breakLength: Infinity })}.`,
        },
      ];
    const synonym = SYNONYMS.get(option);
    const meant = synonym && synonym in checks ? synonym : nearest(option, Object.keys(checks));
    return [{ option, message: `There is no option "${where}${option}". Did you mean "${meant}"?` }];
  });
}
