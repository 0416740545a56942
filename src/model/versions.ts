/** The version of a package, and the package.json that tells it. */
export interface Version {
  major: number;
  /** The numbers after it, as far as they are known. */
  rest?: number[];
  file: string;
}

/** Those that read the catalogs. */
export interface Versions {
  /** Of i18next. */
  version?: Version;
  reactVersion?: Version;
}

/** The release that brought each change to lookups. */
const SINCE = {
  flatKeys: ['version', 20],
  sentenceKeys: ['version', 21],
  v4Plurals: ['version', 21],
  ordinalPrefix: ['version', 23],
  nullIsMissing: ['version', 23],
  onlyV4Plurals: ['version', 24],
  ordinalFirst: ['version', 25, 3, 6],
  noDevFallback: ['version', 27],
  otherFormLast: ['version', 27],
  defaultForObject: ['version', 27],
  countInChildren: ['reactVersion', 16, 4],
  nestedBasicTags: ['reactVersion', 17],
  countInTOptions: ['reactVersion', 17, 1, 6],
  transUnescapes: ['reactVersion', 18],
} satisfies Record<string, [keyof Versions, ...number[]]>;

export type Feature = keyof typeof SINCE;

/** Whether the app is known to be older than a change. What is not known of a version counts as its newest. */
export function predates(versions: Versions, feature: Feature): boolean {
  const [library, ...since] = SINCE[feature];
  const { major = Infinity, rest = [] } = versions[library] ?? {};
  const steps = since.map((number, index) => ([major, ...rest][index] ?? Infinity) - number);
  return (steps.find(Boolean) ?? 0) < 0;
}
