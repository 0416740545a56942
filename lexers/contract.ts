/** A piece of a text, in UTF-16 offsets as an editor counts them: with each CR, and without a BOM. `end` lies behind it. */
export interface Range {
  start: number;
  end: number;
}

/**
 * A string, or the pattern of a string built at run time: its fixed parts, with anything between them.
 * `['unit.', '']` stands for `unit.*`, and `['', '']` for any string at all.
 */
export type Text = string | string[];

/** A key as text, or as the segments that a selector (`$ => $.a.b`) names. */
export type KeyText = Text | { path: Text[] };

/**
 * A syntax that a text is written in: a string with backslash escapes, by its quote; markup with character references,
 * in an attribute with that quote or between tags; or the name after a dot.
 */
export type Quoting = "'" | '"' | '`' | "markup'" | 'markup"' | 'markup' | 'name';

/** Where a stretch of a usage's key, or of another of its texts, stands in a source. `rename` writes there. */
export interface Spelling {
  of: 'key' | 'keyPrefix' | 'namespace' | 'defaultValue';
  /** The stretch, with its escapes read. */
  text: string;
  /** Where it starts in the whole text, in which a pattern's hole counts as one character. Default: 0. */
  at?: number;
  /** For a selector: which of its segments that text is. */
  segment?: number;
  /** The index of its first character in the source, after any quote. */
  offset: number;
  /** The index behind its last character. With this, the two may enclose more, such as the white space of JSX. */
  end?: number;
  /** An absolute path. Default: the usage's file. */
  file?: string;
  /** Innermost first. Default: none, so that the text stands as it is. */
  quoting?: Quoting[];
}

/** One place where the code asks for a translation. Plain data: it is cached as JSON. */
export interface Usage {
  key: KeyText;
  /** Where the usage starts, as an index into the source. */
  offset?: number;
  /** Where the call, element or attribute ends. Default: `offset`. */
  end?: number;
  /** The key as it is written there: a literal without its quotes, or else the expression. Left out if none is. */
  keyRange?: Range;
  /** From the `ns` option or the binding of `t`. A namespace in the key is stronger. */
  namespace?: Text;
  /** Namespaces that the runtime tries next, in order. */
  fallbackNamespaces?: string[];
  /** Other namespaces that may serve this usage. Its key is kept there, never created. */
  keptNamespaces?: Text[];
  keyPrefix?: KeyText;
  /** The key that the runtime tries when this one is missing. */
  fallbackKey?: string;
  defaultValue?: string;
  /** It has a default, or may have one, whose text is known only at run time. */
  hasRuntimeDefault?: boolean;
  count?: boolean;
  ordinal?: boolean;
  context?: Text;
  /** The other options that have a fixed value, such as `defaultValue_one` or `returnObjects`. */
  options?: Record<string, string | number | boolean | null>;
  /** The names of the values passed for interpolation; left out when they are not all known. */
  variables?: string[];
  /** Some options are known only at run time, so any variant of the key may be read. */
  openOptions?: boolean;
  /** Deduced from types, constants or branches, where a plain usage is written out. */
  inferred?: boolean;
  /** Protects the key, but never creates it. */
  keepOnly?: boolean;
  /** The `t` comes from code that can't be followed, so it may have a namespace or a prefix that is not seen. */
  isUnbound?: boolean;
  /** The key is a hash of the default, so a second default is an error. */
  isHash?: boolean;
  /** No warning if the key has no fixed part. */
  quiet?: boolean;
  /** Without these, its key can't be renamed. */
  spellings?: Spelling[];
}

/** Where a usage stands. */
export type UsageRanges = Pick<Usage, 'offset' | 'end' | 'keyRange'>;

export interface LexerContext {
  warn(code: string, message: string, offset?: number, end?: number): void;
  /** The text of another file, if it exists. Reading through here keeps the cache right. */
  read(file: string): string | undefined;
  /** What globs match in a folder, outside of node_modules: relative paths, sorted. It keeps the cache right too. */
  list?(folder: string, globs: readonly string[]): string[];
  /** Names under which other files export a way to translate, such as a wrapper of `t`. */
  readonly sharedNames: ReadonlySet<string>;
  /** Adds to `sharedNames`. Files that mention the name are then lexed again. */
  share(name: string): void;
}

/** For lexing one file outside of a scan: nothing is shared, and warnings are dropped. */
export function loneContext(read: LexerContext['read'] = () => undefined): LexerContext {
  return { read, sharedNames: new Set(), warn: () => undefined, share: () => undefined };
}

export interface Lexer {
  /** Throws for a source that it can't read; an `offset` and an `end` on the error tell where. */
  extract(source: string, file: string, context: LexerContext): Usage[];
}

export type LexerClass = new (options: never) => Lexer;

export class SourceError extends Error {
  constructor(
    message: string,
    readonly offset?: number,
    readonly code: string = 'syntax',
    readonly end?: number,
  ) {
    super(message);
  }
}

/** Runs a parser that recurses, so that running out of stack is a limit of the source and no fault of ours. */
export function withinStack<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (thrown) {
    if (!/call stack/.test(String((thrown as Error).message)) || (thrown as Error).name !== 'RangeError') throw thrown;
    const message = 'The code is nested too deeply to be parsed. If it is generated, leave it out with a "!" glob.';
    throw new SourceError(message, 0, 'limit');
  }
}
