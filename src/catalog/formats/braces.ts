import { isSame, isTree, type Scalar, type Tree, type CatalogValue } from '../tree';
import type { PrintStyle } from './format';

/** Where an object in braces stands in a text. JSON, JSON5, JavaScript and YAML's flow style all have such. */
export interface ObjectSyntax {
  start: number;
  end: number;
  members: MemberSyntax[];
  tree: Tree;
}

export interface MemberSyntax {
  name: string;
  start: number;
  nameEnd: number;
  valueStart: number;
  end: number;
  object?: ObjectSyntax;
}

/** How a syntax, and one file in it, writes things. */
export interface Notation {
  name(name: string): string;
  scalar(value: Scalar): string;
  /** Sticky. */
  comment: RegExp;
}

/** A member with the white space and comments around it. They move with it. */
interface Chunk {
  member?: MemberSyntax;
  lead: string;
  body: string;
  beforeComma: string;
  /** What follows on its line. */
  trail: string;
}

const LINE_BREAK = /\r?\n/;

function indentAfter(lead: string): string | undefined {
  return lead.includes('\n') ? /^[ \t]*/.exec(lead.slice(lead.lastIndexOf('\n') + 1))?.[0] : undefined;
}

/** One level of indentation, as the first member on a line of its own shows it. */
export function indentOf(text: string, { start, members }: ObjectSyntax): string | undefined {
  const indents = members
    .slice(0, 2)
    .map((member, index) => indentAfter(text.slice(members[index - 1]?.end ?? start, member.start)));
  return indents.find((indent) => indent !== undefined);
}

export class BracePrinter {
  private readonly colon: string;
  private readonly isOneLine: boolean;
  private readonly endsWithComma: boolean;
  private readonly unit: string;

  constructor(
    private readonly text: string,
    private readonly root: ObjectSyntax,
    private readonly notation: Notation,
    style: Pick<PrintStyle, 'indent'>,
  ) {
    const [first] = root.members;
    const last = root.members.at(-1);
    const own = indentOf(text, root);
    const colon = first && text.slice(first.nameEnd, first.valueStart);
    this.unit = own ?? style.indent;
    this.isOneLine = own === undefined && (first !== undefined || style.indent === '');
    this.colon = colon && /^ ?: ?$/.test(colon) ? colon : !first && this.isOneLine ? ':' : ': ';
    this.endsWithComma = last !== undefined && this.splitGap(last.end, root.end - 1).hasComma;
  }

  print(tree: Tree): string {
    return this.object(this.root, tree, '');
  }

  /** Splits what stands between two members: before the comma, after it on the same line, and the rest. */
  private splitGap(
    start: number,
    end: number,
  ): { beforeComma: string; hasComma: boolean; trail: string; rest: string } {
    const gap = this.text.slice(start, end);
    let comma = -1;
    let lineEnd = -1;
    for (let index = 0; index < gap.length; index += 1) {
      this.notation.comment.lastIndex = index;
      if (this.notation.comment.test(gap)) index = this.notation.comment.lastIndex - 1;
      else if (gap[index] === ',') [comma, lineEnd] = [index, -1];
      else if (lineEnd < 0 && (gap[index] === '\n' || gap[index] === '\r')) lineEnd = index;
    }
    const restStart = lineEnd < 0 ? comma + 1 : lineEnd;
    return {
      beforeComma: gap.slice(0, Math.max(comma, 0)),
      hasComma: comma >= 0,
      trail: gap.slice(comma + 1, restStart),
      rest: gap.slice(restStart),
    };
  }

  private object(syntax: ObjectSyntax, tree: Tree, outerIndent: string): string {
    const { members, start, end } = syntax;
    if (isSame(syntax.tree, tree)) return this.text.slice(start, end);
    if (!members.length && !this.text.slice(start + 1, end - 1).trim())
      return this.value(tree, outerIndent, this.isOneLine);
    const opening = this.splitGap(start + 1, members[0]?.start ?? end - 1);
    const chunks = new Map<string, Chunk[]>();
    const lastOfName = new Map(members.map((member) => [member.name, member]));
    let lead = opening.rest;
    let indent = indentAfter(lead);
    let spacing = this.colon.endsWith(' ') ? ' ' : '';
    let endsWithComma = !members.length && this.endsWithComma;
    for (const [index, member] of members.entries()) {
      const gap = this.splitGap(member.end, members[index + 1]?.start ?? end - 1);
      const value = tree.get(member.name);
      indent = indentAfter(lead) ?? indent;
      endsWithComma = gap.hasComma;
      if (index < members.length - 1 && /^ *$/.test(gap.rest)) spacing = gap.rest;
      if (value === undefined) {
        lead = leadAfterRemoval(lead, gap.rest, index === members.length - 1);
        continue;
      }
      const isShadowed = lastOfName.get(member.name) !== member;
      const body = isShadowed
        ? this.text.slice(member.start, member.end)
        : this.member(member, syntax.tree.get(member.name), value, indent, outerIndent);
      chunks.set(member.name, [
        ...(chunks.get(member.name) ?? []),
        { member, lead, body, beforeComma: gap.beforeComma, trail: gap.trail },
      ]);
      lead = gap.rest;
    }
    if (!members.length) indent = lead.includes('\n') ? outerIndent + this.unit : undefined;
    const newLead = indent === undefined ? spacing : `\n${indent}`;
    const ordered = [...tree].flatMap(([name, value]): Chunk[] => {
      const body = (): string =>
        this.notation.name(name) + this.colon + this.value(value, indent ?? outerIndent, indent === undefined);
      return chunks.get(name) ?? [{ lead: newLead, body: body(), beforeComma: '', trail: '' }];
    });
    const isReordered = ordered.some(
      ({ member }, index) => member && member.start < (ordered[index - 1]?.member?.start ?? 0),
    );
    const inner = ordered.map((chunk, index) => {
      // On one line, the space before a member belongs to its place, and not to the member.
      const isBare = !chunk.lead.trim() && !chunk.lead.includes('\n');
      const placeLead = index === 0 && !opening.rest.trim() ? opening.rest : newLead;
      const followsComment =
        Boolean(index ? ordered[index - 1]?.trail.trim() : opening.trail.trim()) && !/^[ \t]*\r?\n/.test(chunk.lead);
      const ownLead = isBare && (index === 0 || isReordered || chunk.member === members[0]) ? placeLead : chunk.lead;
      const comma = index < ordered.length - 1 || endsWithComma ? ',' : '';
      return (
        (followsComment && !ownLead.includes('\n') ? `\n${indent ?? ''}` : '') +
        ownLead +
        chunk.body +
        chunk.beforeComma +
        comma +
        chunk.trail
      );
    });
    const needsBreak = (ordered.at(-1)?.trail ?? opening.trail).trim() && !/^[ \t]*\r?\n/.test(lead);
    const content = opening.trail + inner.join('') + (needsBreak ? `\n${outerIndent}` : '') + lead;
    return content.trim() ? `{${content}}` : '{}';
  }

  private member(
    member: MemberSyntax,
    before: CatalogValue | undefined,
    value: CatalogValue,
    indent: string | undefined,
    outerIndent: string,
  ): string {
    const head = this.text.slice(member.start, member.valueStart);
    if (member.object && isTree(value))
      return (
        head + this.object(member.object, value, indent ?? outerIndent) + this.text.slice(member.object.end, member.end)
      );
    return (
      head +
      (isSame(before, value)
        ? this.text.slice(member.valueStart, member.end)
        : this.value(value, indent ?? outerIndent, indent === undefined))
    );
  }

  private value(value: CatalogValue, indent: string, isInline: boolean): string {
    if (!isTree(value) && !Array.isArray(value)) return this.notation.scalar(value);
    const inner = indent + this.unit;
    const items = isTree(value)
      ? [...value].map(([name, item]) => this.notation.name(name) + this.colon + this.value(item, inner, isInline))
      : value.map((item) => this.value(item, inner, isInline));
    const [open, close] = isTree(value) ? '{}' : '[]';
    if (isInline || !items.length) return open + items.join(this.colon.endsWith(' ') ? ', ' : ',') + close;
    return `${open}\n${inner}${items.join(`,\n${inner}`)}${this.endsWithComma ? ',' : ''}\n${indent}${close}`;
  }
}

/** A member takes its own line with it. The comments and blank lines above it stay. */
function leadAfterRemoval(lead: string, next: string, isLast: boolean): string {
  const lastBreak = lead.lastIndexOf('\n');
  if (!LINE_BREAK.test(next)) return lead.trim() || (lastBreak >= 0 && !isLast) ? lead + next.trimStart() : next;
  return lead.slice(0, Math.max(lastBreak, 0)).replace(/\r$/, '') + next;
}

/** Replaces each level of indentation at the start of a line. */
export function reindent(text: string, from: string, to: string): string {
  return from && from !== to
    ? text.replace(new RegExp(`^(?:${from})+`, 'gm'), (found) => to.repeat(found.length / from.length))
    : text;
}
