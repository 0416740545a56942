import { onDemand } from '../../../lexers/on-demand';
import type { Format } from './format';
import { parseJson } from './json';
import { parseJson5, parseScript } from './script';

const yaml = onDemand<typeof import('./yaml')>(() => require('./yaml'));

/** By extension. Any other file is JSON. */
const FORMATS: [RegExp, () => Format][] = [
  [/\.ya?ml$/i, () => yaml().parseYaml],
  [/\.json5$/i, () => parseJson5],
  [/\.[cm]?[jt]s$/i, () => parseScript],
];

export function formatOf(file: string): Format {
  return FORMATS.find(([extension]) => extension.test(file))?.[1]() ?? parseJson;
}
