import { decode, decodeStrictly } from '../../files/decode';
import { error, errorIn, Failure } from '../../model/diagnostics';

/*
 * gettext-parser, which writes our files, is not used to read them: it drops the backslash of an escape that it doesn't
 * know, takes `msgstr[n]` in the order of the lines, and keeps no positions.
 */

export interface PoEntry {
  msgctxt?: string;
  msgid: string;
  msgid_plural?: string;
  /** By index, so there may be holes. */
  msgstr: (string | undefined)[];
  /** The lines before it, each with its `#`. */
  comments: string[];
  offset: number;
}

const TOKEN =
  /\s*(?:(#[^\n]*)|"((?:[^"\\\n]|\\[^\n])*)"|(msgctxt|msgid_plural|msgid|msgstr|domain)\b(?:\s*\[\s*(\d{1,2})\s*\])?|$)/y;
const ESCAPE = /((?:\\[0-7]{1,3}|\\x[\da-fA-F]+)+)|\\(.)/gs;
const CHARACTERS: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  b: '\b',
  f: '\f',
  v: '\v',
  a: '\x07',
  '\\': '\\',
  '"': '"',
};

interface Field {
  keyword: string;
  index?: number;
  /** Each string with its offset. */
  pieces: [text: string, offset: number][];
  comments: string[];
  offset: number;
}

class PoParser {
  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly charset: string,
  ) {}

  entries(): PoEntry[] {
    const entries: PoEntry[] = [];
    const seen = new Set<string>();
    const fields = this.fields().filter(({ keyword }) => keyword !== 'domain');
    for (let at = 0; at < fields.length;) {
      const first = fields[at] as Field;
      const take = (keyword: string): string | undefined =>
        fields[at]?.keyword === keyword ? this.valueOf(fields[at++] as Field) : undefined;
      const [msgctxt, msgid, msgid_plural] = [take('msgctxt'), take('msgid'), take('msgid_plural')];
      const msgstr: PoEntry['msgstr'] = [];
      for (let field = fields[at]; field?.keyword === 'msgstr'; field = fields[at]) {
        if ((field.index === undefined) !== (msgid_plural === undefined) || msgstr[field.index ?? 0] !== undefined)
          throw this.fault(
            'this msgstr stands twice, or has an index only where there is no msgid_plural',
            field.offset,
          );
        msgstr[field.index ?? 0] = take('msgstr');
      }
      if (msgid === undefined || !msgstr.length)
        throw this.fault('an entry needs a msgid and then a msgstr', first.offset);
      if (seen.has(`${msgctxt}\0${msgid}`)) throw this.fault('this entry stands twice', first.offset);
      seen.add(`${msgctxt}\0${msgid}`);
      entries.push({ msgctxt, msgid, msgid_plural, msgstr, comments: first.comments, offset: first.offset });
    }
    return entries;
  }

  private fields(): Field[] {
    const fields: Field[] = [];
    let comments: string[] = [];
    for (let at = 0; at < this.text.length; at = TOKEN.lastIndex) {
      TOKEN.lastIndex = at;
      const [all, comment, string, keyword, index] = TOKEN.exec(this.text) ?? [];
      const offset = at + Math.max(0, (all ?? this.text.slice(at, at + 1000)).search(/\S/));
      const last = comments.length ? undefined : fields.at(-1);
      if (all === undefined || (string !== undefined && !last))
        throw this.fault('a keyword, a comment or a string in quotes is expected', offset);
      // The flags above an obsolete entry are its own.
      if (comment) comments = /^#~(?!\|)/.test(comment) ? ['#~'] : [...comments, comment];
      if (string !== undefined) last?.pieces.push([string, offset + 1]);
      if (!keyword) continue;
      fields.push({ keyword, index: index === undefined ? undefined : Number(index), pieces: [], comments, offset });
      comments = [];
    }
    return fields;
  }

  /** The bytes of one character may be escaped across two strings, so those are joined first. */
  private valueOf({ pieces, offset }: Field): string {
    if (!pieces.length) throw this.fault('a string in quotes has to follow', offset);
    for (const [text, start] of pieces)
      for (const { 2: char, index } of text.matchAll(ESCAPE))
        if (char !== undefined && !Object.hasOwn(CHARACTERS, char))
          throw this.fault(`\\${char} is no escape. Write a backslash as \\\\`, start + index);
    // An empty escape between them keeps a digit from becoming part of the escape before it.
    const joined = pieces.map(([text]) => text.replace(ESCAPE, (all, bytes) => (bytes ? `${all}\\;` : all))).join('');
    return joined.replace(/((?:\\[0-7]{1,3}|\\x[\da-fA-F]+|\\;)+)|\\(.)/g, (_, bytes?: string, char = '') =>
      bytes ? this.decodeBytes(bytes, offset) : (CHARACTERS[char] as string),
    );
  }

  private decodeBytes(escapes: string, offset: number): string {
    const codes = escapes.split('\\').filter((code) => code && code !== ';');
    const bytes = codes.map((code) => (code.startsWith('x') ? parseInt(code.slice(1), 16) : parseInt(code, 8)));
    try {
      if (bytes.every((byte) => byte < 256))
        return new TextDecoder(this.charset, { fatal: true, ignoreBOM: true }).decode(Uint8Array.from(bytes));
    } catch {
      // Reported below.
    }
    throw this.fault(`the escaped bytes are not ${this.charset}`, offset);
  }

  private fault(cause: string, offset: number): Failure {
    return new Failure(errorIn('syntax', `This is not valid PO: ${cause}.`, this.file, this.text, offset));
  }
}

function charsetOf(text: string, file: string): string {
  const label = /^(?:msgstr\s+)?"(?:.*\\n)?Content-Type:.*?charset=(?!CHARSET)([\w-]+)/im.exec(text)?.[1] ?? 'utf-8';
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new Failure(error('encoding', `The charset ${label} is not known. Save the file as UTF-8.`, { file }));
  }
}

export function parsePo(bytes: Buffer, file: string): { text: string; entries: PoEntry[] } {
  const { encoding, text: guessed } = decode(bytes, file);
  const isMarked = encoding.hasMark || encoding.name !== 'utf-8';
  const charset = isMarked ? 'utf-8' : charsetOf(guessed, file);
  const decoded = decodeStrictly(bytes, file, isMarked ? undefined : { name: charset, hasMark: false });
  const text = decoded.text.replace(/\r\n?/g, '\n');
  return { text, entries: new PoParser(text, file, charset).entries() };
}
