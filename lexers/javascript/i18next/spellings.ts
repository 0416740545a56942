import type * as t from '@babel/types';
import type { Quoting, Spelling, Text, Usage } from '../../contract';
import { flatText } from '../../patterns';
import type { Binding, TracedSpelling } from '../../tracing';
import { cleanJsxText } from '../syntax/elements';
import { inSourceOrder, Module } from '../syntax/module';
import { type Node, startOf } from '../syntax/nodes';
import { parentOf, walk } from '../syntax/tree';
import type { Evaluator } from '../values/evaluator';
import { type Atom, text, type TextAtom, type Value } from '../values/values';
import { itemsOf, selectedBy } from './key-texts';

type TextPiece = NonNullable<TextAtom['pieces']>[number];

/** The values that the texts of a usage were taken from. */
export type SourceValues = Partial<Record<Spelling['of'], Value>>;

const KEY_LIKE = /\w[.:]\w/;

function positionOf(node: Node): Pick<Spelling, 'offset' | 'end' | 'quoting'> {
  const { source } = Module.of(node);
  const [start, end] = [startOf(node), node.end ?? 0];
  if (node.type === 'TemplateElement') return { offset: start, end, quoting: ['`'] };
  if (node.type === 'JSXText') return { offset: start, end, quoting: ['markup'] };
  if (node.type !== 'StringLiteral') return { offset: start, end, quoting: ['name'] };
  const syntax = parentOf(node)?.type === 'JSXAttribute' ? 'markup' : '';
  return { offset: start + 1, end: end - 1, quoting: [(syntax + source.charAt(start)) as Quoting] };
}

export function spellingOf(of: Spelling['of'], { node, text: value, at }: TextPiece): TracedSpelling {
  return { of, text: value, at, file: Module.of(node).file, ...positionOf(node) };
}

/**
 * What a type lists may come from anywhere, such as a server, so no literal decides it. Only the type of a namespace
 * follows its literals, and that of a whole key which is plainly one.
 */
function spellingsIn(of: Spelling['of'], { text: whole, pieces = [] }: Omit<TextAtom, 'kind'>): TracedSpelling[] {
  const isWritten = pieces.some((piece) => !piece.isType && piece.text === whole);
  const isFollowing = (piece: TextPiece): boolean =>
    of === 'namespace' || (isWritten && piece.text === whole && KEY_LIKE.test(piece.text));
  const fixed = pieces.filter((piece) => piece.isType && !isFollowing(piece));
  const overlaps = (a: TextPiece, b: TextPiece): boolean => a.at < b.at + b.text.length && b.at < a.at + a.text.length;
  return pieces
    .filter((piece) => !fixed.includes(piece) && !fixed.some((other) => overlaps(piece, other)))
    .map((piece) => spellingOf(of, piece));
}

/** By the JSON of each text or selector that a value may be. */
function spellingsByText(evaluator: Evaluator, of: Spelling['of'], value: Value): Map<string, TracedSpelling[]> {
  const found = new Map<string, TracedSpelling[]>();
  const add = (key: unknown, spellings: TracedSpelling[]): void =>
    void found.set(JSON.stringify(key), [...(found.get(JSON.stringify(key)) ?? []), ...spellings]);
  const atoms = value
    .flatMap((atom): Value => (atom.kind === 'array' ? itemsOf(atom) : [atom]))
    .flatMap((atom): Value => (atom.kind === 'function' ? selectedBy(evaluator, atom) : [atom]));
  for (const atom of atoms) {
    if (atom.kind === 'text') add(atom.text, spellingsIn(of, atom));
    if (atom.kind !== 'path') continue;
    add(
      { path: atom.segments.map((segment) => segment.text) },
      atom.segments.flatMap((item, segment) => spellingsIn(of, item).map((spelling) => ({ ...spelling, segment }))),
    );
  }
  return found;
}

/** Adds where each text of these usages or bindings is written, if the scan asks for that. */
export function withSpellings<Item extends Binding & Partial<Usage>>(
  evaluator: Evaluator,
  items: Item[],
  written: () => SourceValues,
): Item[] {
  if (!evaluator.tracer.speller) return items;
  const fields = (Object.entries(written()) as [Spelling['of'], Value | undefined][]).map(
    ([of, value = []]) => [of, spellingsByText(evaluator, of, value)] as const,
  );
  return items.map((item) => ({
    ...item,
    spellings: fields.flatMap(([of, byText]) => byText.get(JSON.stringify(item[of])) ?? []),
  }));
}

/** The value of a string that a `<Trans>` makes of its children. */
export function textOfChildren(evaluator: Evaluator, element: t.JSXElement, value: Text): Value {
  if (!evaluator.tracer.speller) return text(value);
  const nodes: (t.JSXText | t.StringLiteral)[] = [];
  const collect = (node: Node): void => {
    const isChild = node.type === 'StringLiteral' && parentOf(parentOf(node) as Node)?.type !== 'JSXAttribute';
    if (node.type === 'JSXText' || (isChild && parentOf(node)?.type === 'JSXExpressionContainer')) nodes.push(node);
  };
  for (const child of element.children) walk(child, collect);
  let end = 0;
  const pieces = inSourceOrder(nodes).flatMap((node): TextPiece[] => {
    const stretch = node.type === 'JSXText' ? cleanJsxText(node.value) : node.value;
    const at = stretch ? flatText(value).indexOf(stretch, end) : -1;
    if (at >= 0) end = at + stretch.length;
    return at < 0 ? [] : [{ node, text: stretch, at }];
  });
  return [{ kind: 'text', text: value, pieces } satisfies Atom];
}
