import { isRecord } from '../../config/checks';

/** The options of one call, as a handler gets them and as `set` takes them. */
export type CallOptions = Record<string, unknown>;

type PerKey<Result> = (lng: string, ns: string, key: string, options: CallOptions) => Result;
type Path = string | ((lng: string, ns: string) => string);

export interface ListOptions {
  list: string[];
  extensions: string[];
}

export interface TransOptions {
  component: string | string[] | RegExp;
  i18nKey: string | false;
  defaultsKey: string | false;
  extensions: string[];
  fallbackKey: boolean | ((ns: string, value: string) => string);
  supportBasicHtmlNodes: boolean;
  keepBasicHtmlNodesFor: string[];
}

export interface ScannerOptions {
  compatibilityJSON?: string;
  debug: boolean;
  removeUnusedKeys?: boolean | ((lng: string, ns: string, key: string[]) => boolean);
  sort: boolean;
  attr: ListOptions | false;
  func: ListOptions | false;
  trans: TransOptions | false;
  lngs: string[];
  fallbackLng: unknown;
  ns: string[];
  defaultLng: string;
  defaultNs: string;
  defaultValue: string | null | PerKey<unknown>;
  resource: { loadPath: Path; savePath: Path; jsonIndent: number | string; lineEnding: string };
  nsSeparator: string | false;
  keySeparator: string | false;
  context: boolean | PerKey<boolean>;
  contextFallback: boolean;
  contextSeparator: string;
  contextDefaultValues: string[];
  plural: boolean | PerKey<boolean>;
  pluralFallback: boolean;
  pluralSeparator: string;
  interpolation: { prefix: string; suffix: string };
  metadata: object;
  allowDynamicKeys: boolean;
}

export const DEFAULT_TRANS: TransOptions = {
  component: 'Trans',
  i18nKey: 'i18nKey',
  defaultsKey: 'defaults',
  extensions: ['.js', '.jsx'],
  fallbackKey: false,
  supportBasicHtmlNodes: true,
  keepBasicHtmlNodesFor: ['br', 'strong', 'i', 'p'],
};

const DEFAULTS: ScannerOptions = {
  debug: false,
  sort: false,
  attr: { list: ['data-i18n'], extensions: ['.html', '.htm'] },
  func: { list: ['i18next.t', 'i18n.t'], extensions: ['.js', '.jsx'] },
  trans: DEFAULT_TRANS,
  lngs: ['en'],
  fallbackLng: 'en',
  ns: [],
  defaultLng: 'en',
  defaultNs: 'translation',
  defaultValue: '',
  resource: {
    loadPath: 'i18n/{{lng}}/{{ns}}.json',
    savePath: 'i18n/{{lng}}/{{ns}}.json',
    jsonIndent: 2,
    lineEnding: '\n',
  },
  nsSeparator: ':',
  keySeparator: '.',
  context: true,
  contextFallback: true,
  contextSeparator: '_',
  contextDefaultValues: [],
  plural: true,
  pluralFallback: true,
  pluralSeparator: '_',
  interpolation: { prefix: '{{', suffix: '}}' },
  metadata: {},
  allowDynamicKeys: false,
};

function defined(options: object): object {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

export function withDefaults(given: object = {}): ScannerOptions {
  const options: Record<string, unknown> = { ...DEFAULTS, ...defined(given) };
  for (const name of ['attr', 'func', 'trans', 'resource', 'interpolation'] as const) {
    const value = options[name];
    options[name] = isRecord(value)
      ? { ...DEFAULTS[name], ...defined(value) }
      : name === 'resource' || name === 'interpolation'
        ? DEFAULTS[name]
        : false;
  }
  const { ns, defaultNs, lngs } = options;
  return { ...options, ns: [...new Set([ns, defaultNs].flat())], lngs: [lngs].flat() } as ScannerOptions;
}

export function formatPath(
  path: Path,
  { interpolation: { prefix, suffix } }: ScannerOptions,
  lng: string,
  ns: string,
): string {
  return typeof path === 'function'
    ? path(lng, ns)
    : path.replaceAll(`${prefix}lng${suffix}`, () => lng).replaceAll(`${prefix}ns${suffix}`, () => ns);
}
