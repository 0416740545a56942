import { unicodeEscape } from '../../../lexers/quoting';
import type { Tree } from '../tree';
import { BracePrinter, indentOf, type MemberSyntax, type Notation, type ObjectSyntax, reindent } from './braces';
import { type Flaw, type Parsed, spellLike, type PrintStyle } from './format';

export const SLASH_COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;

/** A file that escapes all that is not ASCII goes on doing so. */
export function stringWriter(text: string, invisible = /(?!)/g): (value: string) => string {
  const isEscaped = /(?<!\\)\\u(?!00[0-7]|00a0|20[02]|feff)[\da-f]{4}/i.test(text) && !/\P{ASCII}/u.test(text);
  const escaped = isEscaped ? /\P{ASCII}/gu : invisible;
  return (value) => JSON.stringify(value).replace(escaped, (char) => char.split('').map(unicodeEscape).join(''));
}

const indexes = new WeakMap<ObjectSyntax, Map<string, MemberSyntax>>();

function memberAt(object: ObjectSyntax, [name = '', ...rest]: string[]): MemberSyntax | undefined {
  const index = indexes.get(object) ?? new Map(object.members.map((member) => [member.name, member]));
  indexes.set(object, index);
  const member = index.get(name);
  return rest.length ? member?.object && memberAt(member.object, rest) : member;
}

/** A document whose catalog is one object in braces, with any text before and after. */
export function braceDocument(
  text: string,
  root: ObjectSyntax,
  duplicates: Flaw[],
  notation: (style: Pick<PrintStyle, 'escaped'>) => Notation,
): Parsed {
  const indent = indentOf(text, root);
  let plain: Notation | undefined;
  const printObject = (tree: Tree, style: PrintStyle): string => {
    const body = text.slice(root.start, root.end);
    // With no line breaks, or no indentation to keep, only writing it anew can honour the option.
    const isRewritten =
      style.reindents &&
      (!indent || !style.indent) &&
      (indent ?? '') !== style.indent &&
      !/\/[/*]/.test(body.replace(/"(?:[^"\\]|\\.)*"/g, ''));
    if (isRewritten)
      return new BracePrinter('{}', { start: 0, end: 2, members: [], tree: new Map() }, notation(style), style).print(
        tree,
      );
    const edited = new BracePrinter(text, root, notation(style), style).print(tree);
    return style.reindents && indent ? reindent(edited, indent, style.indent) : edited;
  };
  return {
    tree: root.tree,
    duplicates,
    indent,
    memberAt(path) {
      const member = memberAt(root, path);
      if (!member) return undefined;
      const written = text.slice(member.start, member.nameEnd);
      return { ...member, spell: (name) => spellLike(written, member.name, name, (plain ??= notation({})).name) };
    },
    print: (tree, style) => text.slice(0, root.start) + printObject(tree, style) + text.slice(root.end),
  };
}
