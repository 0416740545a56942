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

/** The plural forms of i18next's JSON v3, which has rules of its own. The singular of `key_plural` has no name. */
export function v3Forms(language: string): { name: string; sample: number }[] {
  const numbers = SAMPLES.find(([languages]) => languages.split(' ').includes(language))?.[1];
  if (numbers) return numbers.map((sample, index) => ({ name: String(index), sample }));
  return [
    { name: '', sample: 1 },
    { name: 'plural', sample: 2 },
  ];
}
