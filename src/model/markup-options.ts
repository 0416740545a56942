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

/** The value of a `t` attribute: the id of each target. */
export interface ParsedKeyAttribute extends Map<string, string> {
  ids(): Set<string>;
  format(): string;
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
  LocalizationKey?: { parse(value: string): ParsedKeyAttribute };
}

export interface CollectOptions {
  /** Globs, for the command line. */
  input?: string | string[];
  /** The central file. Default: `i18nextract.json`. */
  file?: string;
  /** The locales that every entry has a place for. */
  defaultLanguages?: string[];
  markUpdates?: boolean;
  keepObsoleteTranslations?: boolean;
  warnOnDuplicates?: boolean;
}
