import { guarded } from '../../config/resolve';
import { languageOf } from '../../keys/languages';
import { everydayCounts, NO_FORM, Plurals } from '../../keys/plurals';
import type { Config } from '../../model/config';
import type { Key } from '../../model/key';
import type { ScannerOptions } from './defaults';
import { firstRequestOf, type ScannerRequest, requestsOf } from './requests';

/** Languages that have plural rules in JSON v3, and none in Intl. */
const ONLY_IN_V3 = 'ach arn ay csb dev gun ht mai mfe mi mnk nap oc pms sco son tg tt'.split(' ');

function hasV3Rules(locale: string): boolean {
  return everydayCounts(locale, 'cardinal').size > 0 || ONLY_IN_V3.includes(languageOf(locale));
}

export function formsOf(scanner: ScannerOptions, config: Config): Config['formsOf'] {
  const allows = (name: 'plural' | 'context', key: Key, locale: string): boolean => {
    const option = scanner[name];
    if (typeof option !== 'function') return option;
    const { leaf, options } = firstRequestOf(key, config.keySeparator).request;
    return guarded(name, option)(locale, key.namespace, leaf, options);
  };
  return (key, locale) => {
    if (key.context !== undefined && !allows('context', key, locale)) return [];
    const requests = typeof scanner.context === 'function' ? requestsOf(key) : [];
    if (requests.length && requests.every((item) => item.replacesContext) && allows('context', key, locale)) return [];
    if (!key.plural || !allows('plural', key, locale)) return [NO_FORM];
    if (config.compatibilityJSON === 'v3' && !hasV3Rules(locale)) return [];
    const forms = Plurals.of(locale, config).formsOf(key.plural);
    return scanner.pluralFallback ? forms : forms.slice(1);
  };
}

/** The first request that leads to an entry gives it its text. If that is empty, a later one's default does. */
export function newTextOf({ defaultValue }: ScannerOptions, config: Config): Config['newText'] {
  return (key, form, locale) => {
    const id = key.stem + form.suffix;
    const { request: own, all } = firstRequestOf(key, config.keySeparator);
    const leadingHere = (suffix: string, isCounted: boolean): ScannerRequest[] =>
      all && id.endsWith(suffix)
        ? all.of(key.namespace, id.slice(0, id.length - suffix.length)).filter((item) => item.isCounted === isCounted)
        : [];
    const counted = Plurals.of(locale, config)
      .formsOf('cardinal')
      .flatMap(({ suffix }) => leadingHere(suffix, true));
    const requests = [...new Set([own, ...leadingHere('', false), ...counted])].sort((a, b) => a.serial - b.serial);
    const pluralText = ({ options }: ScannerRequest): unknown => id.endsWith('_plural') && options.defaultValue_plural;
    const defaultTextOf = (request: ScannerRequest): unknown =>
      pluralText(request) ||
      (typeof defaultValue === 'function'
        ? guarded('defaultValue', defaultValue)(locale, key.namespace, request.leaf, request.options)
        : request.options.defaultValue || defaultValue);
    const [first = own, ...later] = requests;
    return later
      .filter((request) => request.options.defaultValue || pluralText(request))
      .reduce((text, request) => text || defaultTextOf(request), defaultTextOf(first));
  };
}
