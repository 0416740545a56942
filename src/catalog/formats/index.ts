import { onDemand } from '../../../lexers/on-demand';
import type { Format } from './format';
import { parseJson } from './json';

const script = onDemand<typeof import('./script')>(() => require('./script'));
const yaml = onDemand<typeof import('./yaml')>(() => require('./yaml'));

/** By extension. Any other file is JSON. */
const FORMATS: [RegExp, () => Format][] = [
  [/\.ya?ml$/i, () => yaml().parseYaml],
  [/\.json5$/i, () => script().parseJson5],
  [/\.[cm]?[jt]s$/i, () => script().parseScript],
];

export function formatOf(file: string): Format {
  return FORMATS.find(([extension]) => extension.test(file))?.[1]() ?? parseJson;
}
