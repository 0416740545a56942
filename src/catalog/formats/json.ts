import * as jsonc from 'jsonc-parser';
import type { ParseErrorCode } from 'jsonc-parser';
import { SourceError } from '../../../lexers/contract';
import { MAX_DEPTH, type Tree, type CatalogValue } from '../tree';
import { braceDocument, SLASH_COMMENT, stringWriter } from './brace-document';
import type { MemberSyntax, ObjectSyntax } from './braces';
import { checkDepth, type Flaw, notAnObject, type Parsed, setMember } from './format';

const MAX_VALUES = 500_000;

function describe(code: ParseErrorCode): string {
  return `This is not valid JSON: ${jsonc
    .printParseErrorCode(code)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase()}.`;
}

function parseWithPositions(text: string): Parsed {
  const duplicates: Flaw[] = [];
  const open: (ObjectSyntax | CatalogValue[])[] = [];
  const path: string[] = [];
  let values = 0;
  let root: ObjectSyntax | undefined;
  const currentMember = (): MemberSyntax | undefined => {
    const parent = open.at(-1);
    return Array.isArray(parent) ? undefined : parent?.members.at(-1);
  };
  const begin = (offset: number, container?: ObjectSyntax | CatalogValue[]): void => {
    const member = currentMember();
    if (member) member.valueStart = offset;
    if (!open.length && (!container || Array.isArray(container))) throw notAnObject(offset);
    if (container) open.push(container);
    checkDepth(open, offset);
    if (++values > MAX_VALUES)
      throw new SourceError(`The file has more than ${MAX_VALUES} values. Split it into namespaces.`, offset, 'limit');
  };
  const finish = (value: CatalogValue, end: number, object?: ObjectSyntax): void => {
    const parent = open.at(-1);
    const member = currentMember();
    if (Array.isArray(parent)) parent.push(value);
    else if (parent && member) {
      member.end = end;
      member.object = object;
      setMember(parent.tree, path, value, { start: member.start, end: member.nameEnd }, duplicates);
      path.pop();
    } else root = object;
  };
  jsonc.visit(
    text,
    {
      onObjectBegin: (start) => begin(start, { start, end: start, members: [], tree: new Map() }),
      onArrayBegin: (start) => begin(start, []),
      onObjectProperty(name, start, length) {
        (open.at(-1) as ObjectSyntax).members.push({
          name,
          start,
          nameEnd: start + length,
          valueStart: start,
          end: start,
          object: undefined,
        });
        path.push(name);
      },
      onLiteralValue(value, start, length) {
        begin(start);
        finish(value, start + length);
      },
      onObjectEnd(offset) {
        const object = open.pop() as ObjectSyntax;
        object.end = offset + 1;
        finish(object.tree, object.end, object);
      },
      onArrayEnd: (offset) => finish(open.pop() as CatalogValue[], offset + 1),
      onError(code, offset, length) {
        throw new SourceError(describe(code), offset, 'syntax', offset + length);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  if (!root) return parseWithPositions(text.trim() ? `${text.trimEnd()}\n{}\n` : '{}\n');
  return braceDocument(text, root, duplicates, (style) => {
    const string = stringWriter(text, style.escaped);
    return {
      name: string,
      scalar: (value) => (typeof value === 'string' ? string(value) : JSON.stringify(value)),
      comment: SLASH_COMMENT,
    };
  });
}

/** By `JSON.parse`, which is far quicker. Nothing for an error, or where it may have dropped or moved a key. */
function parseStrictly(text: string): Tree | undefined {
  let names = 0;
  const convert = (data: unknown, depth: number): CatalogValue => {
    if (typeof data !== 'object' || data === null) return data as CatalogValue;
    if (depth >= MAX_DEPTH) throw new RangeError('Too deep.');
    if (Array.isArray(data)) return data.map((item) => convert(item, depth + 1));
    const tree: Tree = new Map();
    const keys = Object.keys(data);
    if (/^\d+$/.test(keys[0] ?? '')) throw new RangeError('Integers come first, wherever they stood.');
    names += keys.length;
    for (const name of keys) tree.set(name, convert((data as Record<string, unknown>)[name], depth + 1));
    return tree;
  };
  try {
    const tree = convert(JSON.parse(text), 0) as Tree;
    return names === text.match(/"\s*:/g)?.length ? tree : undefined;
  } catch {
    return undefined;
  }
}

/** JSON, with comments and trailing commas. Positions are worked out only for a file that is edited or pointed at. */
export function parseJson(text: string): Parsed {
  const indent = /^\{\n([ \t]+)"/.exec(text)?.[1];
  const tree = indent && text.length <= MAX_VALUES * 2 && parseStrictly(text);
  if (!tree) return parseWithPositions(text);
  let positioned: Parsed | undefined;
  const whole = (): Parsed => (positioned ??= parseWithPositions(text));
  return {
    tree,
    duplicates: [],
    indent,
    memberAt: (path) => whole().memberAt(path),
    print: (edited, style) => whole().print(edited, style),
  };
}
