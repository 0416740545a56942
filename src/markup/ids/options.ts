import type { LocalizationKey } from './localization-key';

export type Rule = string | RegExp | ((value: string) => unknown);
export type IgnoreItem = { content?: Rule; tagName?: Rule; attr?: Rule } | IgnoreItem[];
export type Reaction = 'throw' | 'warn' | 'ignore';

export interface WhitelistItem {
  tagName: string;
  attrs?: Iterable<string>;
  /** Default: `'text'`, or false for a tag with a hyphen. */
  content?: 'text' | 'html' | false;
}

/** A Vinyl file. */
export interface IdFile {
  path: string;
}

export interface IdTemplate {
  (x: number, file: IdFile, knownIds: Set<string>): string;
  /** Called for every file before any gets a new id. */
  onFile?(file: IdFile, knownIds: Set<string>): void;
}

export interface IdsOptions {
  /** Globs, for the command line. */
  input?: string | string[];
  whitelist: WhitelistItem[];
  ignore?: IgnoreItem;
  idTemplate?: IdTemplate | 'prefixFilename';
  keyAttribute?: string;
  /** Default: what the file marks or declares, else UTF-8. */
  encoding?: string;
  exceptions?: { illegalContent?: Reaction; illegalAttribute?: Reaction };
  /** For gulp. */
  emit?: 'always' | 'onChangeOnly';
  LocalizationKey?: Pick<typeof LocalizationKey, 'parse'>;
}

export function isIgnored(ignore: IgnoreItem = [], part: 'content' | 'tagName' | 'attr', value: string): boolean {
  if (Array.isArray(ignore)) return ignore.some((item) => isIgnored(item, part, value));
  const rule = ignore[part];
  if (rule === undefined || typeof rule === 'string') return rule === value;
  return typeof rule === 'function' ? Boolean(rule(value)) : value.search(rule) >= 0;
}

/** Whitelists and ignore rules add up; of all other options, the later counts. */
export function mergeOptions(defaults: Partial<IdsOptions> = {}, overrides: Partial<IdsOptions> = {}): IdsOptions {
  const stated = Object.entries(overrides).filter(([, value]) => value !== undefined);
  return {
    ...defaults,
    ...Object.fromEntries(stated),
    whitelist: [...(defaults.whitelist ?? []), ...(overrides.whitelist ?? [])],
    ignore: [defaults.ignore, overrides.ignore].filter((item) => item !== undefined),
  };
}
