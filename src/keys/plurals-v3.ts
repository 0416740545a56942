import type { Config } from '../model/config';

/** For the languages that have not simply a singular and a plural: a number that selects each form, in order. */
const SAMPLES: [languages: string, numbers: number[]][] = [
  ['ay bo cgg fa ht id ja jbo ka km ko ky lo ms sah su th tt ug vi wo zh', [1]],
  ['be bs cnr cs csb dz hr pl ru sk sr uk', [1, 2, 5]],
  ['ar', [0, 1, 2, 3, 11, 100]],
  ['cy', [1, 2, 3, 8]],
  ['ga', [1, 2, 3, 7, 11]],
  ['gd', [1, 2, 3, 20]],
  ['he iw', [1, 2, 20, 21]],
  ['jv', [0, 1]],
  ['kw', [1, 2, 3, 4]],
  ['lt', [1, 2, 10]],
  ['lv', [1, 2, 0]],
  ['mnk', [0, 1, 2]],
  ['mt', [1, 2, 11, 20]],
  ['or', [2, 1]],
  ['ro', [1, 2, 20]],
  ['sl', [5, 1, 2, 3]],
];

export type OlderFormat = Pick<Config, 'compatibilityJSON'> & Partial<Pick<Config, 'simplifyPluralSuffix'>>;

/** The plural forms of i18next's JSON up to v3, which has rules of its own. v3 names a form by its index, the others by its number. */
export function olderForms(
  language: string,
  separator: string,
  { compatibilityJSON, simplifyPluralSuffix = true }: OlderFormat,
): { suffix: string; sample: number }[] {
  const numbers = SAMPLES.find(([languages]) => languages.split(' ').includes(language))?.[1] ?? [1, 2];
  const suffixOf = (sample: number, index: number): string => {
    if (simplifyPluralSuffix && numbers.join() === '1,2') return index ? `${separator}plural` : '';
    if (compatibilityJSON === 'v1') return sample === 1 ? '' : `_plural_${sample}`;
    return separator + (compatibilityJSON === 'v2' ? sample : index);
  };
  return numbers.map((sample, index) => ({ suffix: suffixOf(sample, index), sample }));
}

/** The suffixes of all languages. */
export function everyOlderSuffix(separator: string, format: OlderFormat): string[] {
  const languages = ['en', ...SAMPLES.map(([codes]) => codes.replace(/ .*/, ''))];
  const forms = languages.flatMap((language) => olderForms(language, separator, format));
  return [...new Set(forms.map(({ suffix }) => suffix))].filter(Boolean);
}
