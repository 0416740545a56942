import type { AppOption, AppOptions, LocatedSetUp } from '../model/app-options';

/** Undefined for a value that the option can't have. */
type OptionReader = (value: unknown) => unknown;

const isName = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isNames = (value: unknown): boolean => isName(value) || (Array.isArray(value) && value.every(isName));
const isRecord = (value: unknown): value is object => typeof value === 'object' && value !== null;

const names: OptionReader = (value) => {
  const list = [value].flat();
  if (value === false || !list.length) return false;
  return isNames(value) ? (list.length === 1 ? list[0] : value) : undefined;
};
const separator: OptionReader = (value) =>
  isName(value) ? value : value === false || value === '' ? false : undefined;
const boolean: OptionReader = (value) => (typeof value === 'boolean' ? value : undefined);
const oneOf =
  (...choices: unknown[]): OptionReader =>
  (value) =>
    choices.includes(value) ? value : undefined;

function interpolation(value: unknown): unknown {
  const parts = Object.entries(isRecord(value) ? value : {}).filter(([name, part]) => part && name !== 'escapeValue');
  return parts.length ? Object.fromEntries(parts) : undefined;
}

/** For each option of ours: i18next's name for it, and how its value is read. */
const READINGS: Record<AppOption, [name: string, OptionReader]> = {
  defaultNamespace: ['defaultNS', names],
  namespaceSeparator: ['nsSeparator', separator],
  keySeparator: ['keySeparator', separator],
  pluralSeparator: ['pluralSeparator', separator],
  contextSeparator: ['contextSeparator', separator],
  compatibilityJSON: ['compatibilityJSON', (value) => (/^v[123]$/.test(String(value)) ? 'v3' : oneOf('v4')(value))],
  messageFormat: ['messageFormat', oneOf('icu')],
  fallbackLng: [
    'fallbackLng',
    (value) =>
      value === false || isNames(value) || (isRecord(value) && Object.values(value).every(isNames)) ? value : undefined,
  ],
  fallbackNS: ['fallbackNS', names],
  returnEmptyString: ['returnEmptyString', boolean],
  returnObjects: ['returnObjects', boolean],
  interpolation: ['interpolation', interpolation],
  nsMode: ['react', (value) => oneOf('default', 'fallback')((value as AppOptions | undefined)?.nsMode)],
  enableSelector: ['enableSelector', oneOf(true, false, 'optimize', 'strict')],
};

export const APP_OPTIONS = Object.keys(READINGS) as AppOption[];

/** What a set-up states, in our terms. */
export function optionsOf({ options: given, kind, open }: LocatedSetUp): AppOptions {
  const entries = APP_OPTIONS.map((option) => [option, READINGS[option][1](given[READINGS[option][0]])]);
  const options: AppOptions = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  // With no default namespace, i18next takes the first that is listed.
  const listed = [given.ns ?? 'translation'].flat();
  if (kind !== 'clone' && !('defaultNamespace' in options) && !open.includes('defaultNS') && isName(listed[0]))
    if (!listed.includes('translation')) options.defaultNamespace = listed[0];
  return options;
}

/** The options whose value is written there, but known only at run time. */
export function openOptionsOf(setUp: LocatedSetUp): AppOption[] {
  const stated = optionsOf(setUp);
  const isOpen = (name: string): boolean =>
    setUp.open.includes(name) || (name === 'defaultNS' && setUp.open.includes('ns'));
  return APP_OPTIONS.filter((option) => !(option in stated) && isOpen(READINGS[option][0]));
}
