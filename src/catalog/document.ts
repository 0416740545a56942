import { type Range, SourceError } from '../../lexers/contract';
import { Lines } from '../../lexers/lines';
import { isScriptWithoutJsx } from '../../lexers/paths';
import { decodeStrictly, encode, type Encoding, UTF8 } from '../files/decode';
import type { Files } from '../files/files';
import type { Source } from '../files/source';
import type { Config } from '../model/config';
import { type Diagnostic, error, errorIn, Failure, type Place } from '../model/diagnostics';
import { formatOf } from './formats';
import type { MemberOffsets, Parsed, PrintStyle } from './formats/format';
import { includes, isSame, type Tree } from './tree';

/** Where an entry stands, in the text as an editor has it. */
export interface EntryRanges {
  /** From its key to the end of its value. */
  member: Range;
  /** Without its quotes, as that of a usage is. */
  key: Range;
  value: Range;
}

/** Tools that are written in PHP export a catalog with no entries as a list. */
const EMPTY_LIST = /^((?:---)?\s*)\[(\s*)\](\s*)$/;

export function parseCatalog(
  file: string,
  text: string,
  errorAt = (code: string, message: string, { start, end }: Range): Diagnostic =>
    errorIn(code, message, file, text, start, end),
): Parsed {
  try {
    return formatOf(file)(text, file);
  } catch (thrown) {
    const marker = text.search(/^<{7}(?: |$)/m);
    if (marker >= 0) {
      const message = 'The file has a merge conflict. Resolve it, then run again.';
      throw new Failure(errorAt('merge-conflict', message, { start: marker, end: marker + 7 }));
    }
    if (thrown instanceof SourceError) {
      const { code, message, offset: start = 0, end = start } = thrown;
      throw new Failure(errorAt(code, message, { start, end }));
    }
    throw thrown instanceof RangeError
      ? new Failure(error('limit', 'The file is nested too deeply.', { file }))
      : thrown;
  }
}

/** The line end that a text uses throughout; LF if it mixes them. */
function lineEndingOf(text: string): string {
  if (!text.includes('\r')) return '\n';
  return !text.includes('\n') ? '\r' : /\r(?!\n)|(?<!\r)\n/.test(text) ? '\n' : '\r\n';
}

export type FormatOptions = Pick<Config, 'indentation' | 'lineEnding' | 'yamlOptions'> &
  Partial<Pick<Config, 'storage'>>;

/** A file that stays the same from one snapshot to the next is parsed once. */
const parsedSources = new WeakMap<Source, CatalogDocument>();

/** A catalog file as it was read, which can give its bytes with other content. */
export class CatalogDocument {
  readonly parsed: Parsed;
  /** With LF for the line end that the file uses throughout. The offsets of `parsed` count in this. */
  readonly text: string;
  private readonly encoding: Encoding;
  private readonly lineEnding: string;
  private lines?: Lines;

  /** `bytes` are left out for a file that does not exist. */
  constructor(
    readonly path: string,
    readonly bytes: Buffer | undefined,
    emptyScript = '',
  ) {
    const { text, encoding } = bytes
      ? decodeStrictly(bytes, path)
      : { text: isScriptWithoutJsx(path) ? emptyScript : '', encoding: UTF8 };
    this.encoding = encoding;
    this.lineEnding = lineEndingOf(text);
    this.text = this.lineEnding === '\n' ? text : text.replaceAll(this.lineEnding, '\n');
    this.parsed = parseCatalog(path, this.text.replace(EMPTY_LIST, '$1{$2}$3'), this.errorAt.bind(this));
  }

  static read(files: Files, path: string, emptyScript?: string): CatalogDocument {
    const source = files.read(path);
    const document = (source && parsedSources.get(source)) ?? new CatalogDocument(path, source?.bytes, emptyScript);
    if (source) parsedSources.set(source, document);
    return document;
  }

  get tree(): Tree {
    return this.parsed.tree;
  }

  placeOf(path: string[]): Place {
    const member = this.parsed.memberAt(path);
    return {
      file: this.path,
      ...(member && { ...this.positionOf(member.start), range: this.rangesIn(member).member }),
    };
  }

  rangesOf(path: string[]): EntryRanges | undefined {
    const member = this.parsed.memberAt(path);
    return member && this.rangesIn(member);
  }

  /** An error at a piece of `text`. */
  errorAt(code: string, message: string, { start, end }: Range): Diagnostic {
    return { ...errorIn(code, message, this.path, this.text, start), range: this.asWritten(start, end) };
  }

  /** The file as it would be with another `text`, in its encoding and with its line ends. */
  withText(text: string): CatalogDocument {
    return new CatalogDocument(this.path, encode(text.replaceAll('\n', this.lineEnding), this.encoding));
  }

  /** `model` is the file that entries come from. A new file takes after it. */
  bytesWith(tree: Tree, options: FormatOptions, model: CatalogDocument = this): Buffer {
    const like = this.bytes || !model.bytes ? this : model;
    const indent = options.indentation ?? like.parsed.indent ?? '  ';
    const style: PrintStyle = {
      indent,
      reindents: options.indentation !== undefined,
      yamlOptions: options.yamlOptions,
      escaped: options.storage?.escaped,
      spellings: model.parsed.spellings,
    };
    // Indenting anew changes a template literal that spans lines; the file's own indentation is the lesser evil.
    const text = this.printChecked(tree, style) ?? this.printChecked(tree, { ...style, reindents: false });
    if (text === undefined) {
      const message =
        "The file is laid out in a way that can't be edited without changing other entries. Reformat it, then run again.";
      throw new Failure(error('uneditable', message, { file: this.path }));
    }
    const lineEnding = options.lineEnding ?? like.lineEnding;
    return encode(options.lineEnding || lineEnding !== '\n' ? text.replace(/\r?\n/g, lineEnding) : text, this.encoding);
  }

  private rangesIn({ start, nameEnd, valueStart, end }: MemberOffsets): EntryRanges {
    const opening = /^(?:\[\s*)?['"`]/.exec(this.text.slice(start, nameEnd))?.[0].length ?? 0;
    // A block of YAML ends with its line.
    const valueEnd = valueStart + this.text.slice(valueStart, end).trimEnd().length;
    return {
      member: this.asWritten(start, valueEnd),
      key: this.asWritten(start + opening, opening ? nameEnd - 1 : nameEnd),
      value: this.asWritten(valueStart, valueEnd),
    };
  }

  private positionOf(offset: number): { line: number; column: number } {
    return (this.lines ??= new Lines(this.text)).positionOf(offset);
  }

  /** A piece of `text`, counted with the CRs that this has lost. */
  private asWritten(start: number, end: number): Range {
    const lost = (offset: number): number => (this.lineEnding === '\r\n' ? this.positionOf(offset).line - 1 : 0);
    return { start: start + lost(start), end: end + lost(end) };
  }

  /** An edit counts only if it reads back as what was meant. */
  private printChecked(tree: Tree, style: PrintStyle): string | undefined {
    const text = this.parsed.print(tree, style);
    try {
      const result = parseCatalog(this.path, text);
      // What is added under a YAML anchor shows under its aliases too.
      return (result.pins ? includes(result.tree, tree) : isSame(result.tree, tree)) ? text : undefined;
    } catch (thrown) {
      if (thrown instanceof Failure && thrown.diagnostics[0]?.code !== 'limit') return undefined;
      throw thrown;
    }
  }
}
