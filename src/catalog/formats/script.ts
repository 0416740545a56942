import { parse } from 'node:path';
import type * as t from '@babel/types';
import { SourceError } from '../../../lexers/contract';
import { type Export, exportsOf } from '../../../lexers/javascript/modules/exports';
import { Module } from '../../../lexers/javascript/syntax/module';
import {
  dottedPath,
  fixedName,
  type Node,
  startOf,
  withoutCasts,
  writtenText,
} from '../../../lexers/javascript/syntax/nodes';
import { parseProgram } from '../../../lexers/javascript/syntax/parse';
import { findDeclarations } from '../../../lexers/javascript/syntax/scopes';
import { parentOf } from '../../../lexers/javascript/syntax/tree';
import type { CatalogValue } from '../tree';
import { braceDocument, SLASH_COMMENT, stringWriter } from './brace-document';
import type { Notation, ObjectSyntax } from './braces';
import { checkDepth, type Flaw, NOT_LITERAL, notAnObject, type Parsed, setMember } from './format';

const NAMED_NUMBERS = new Map([
  ['Infinity', Infinity],
  ['NaN', NaN],
]);

/** What a value is, without the casts and the `Object.freeze` around it. */
function unwrapped(outer: Node): Node {
  const node = withoutCasts(outer);
  const isFrozen = node.type === 'CallExpression' && /^Object\.(?:freeze|seal)$/.test(dottedPath(node.callee));
  return isFrozen && node.arguments[0] ? unwrapped(node.arguments[0]) : node;
}

/** Reads literals from a syntax tree. Nothing is ever run. */
class LiteralReader {
  readonly duplicates: Flaw[] = [];
  readonly imported: NonNullable<Parsed['imported']> = [];
  hasBareNames = false;
  quote?: string;

  /** `shift` is how far the parsed text is ahead of the file's. */
  constructor(
    private readonly text: string,
    private readonly shift: number,
  ) {}

  object(node: t.ObjectExpression, path: string[]): ObjectSyntax {
    const syntax: ObjectSyntax = { start: this.start(node), end: this.end(node), members: [], tree: new Map() };
    for (const property of node.properties) {
      const name = property.type === 'ObjectProperty' ? fixedName(property.key, property.computed) : undefined;
      if (property.type !== 'ObjectProperty' || name === undefined) throw this.refusal(property);
      this.hasBareNames ||= property.key.type === 'Identifier';
      const inner = unwrapped(property.value);
      const innerPath = [...path, name];
      checkDepth(innerPath, this.start(inner));
      const object = inner.type === 'ObjectExpression' ? this.object(inner, innerPath) : undefined;
      const parenthesis = property.value.extra?.parenStart as number | undefined;
      const valueStart =
        object?.start ?? (parenthesis === undefined ? this.start(property.value) : parenthesis - this.shift);
      syntax.members.push({
        name,
        start: this.start(property),
        nameEnd: this.end(property.key),
        valueStart,
        end: this.end(property),
        object,
      });
      setMember(
        syntax.tree,
        innerPath,
        object?.tree ?? this.value(inner, innerPath),
        { start: this.start(property), end: this.end(property.key) },
        this.duplicates,
      );
    }
    return syntax;
  }

  private value(outer: Node, path: string[]): CatalogValue {
    const node = unwrapped(outer);
    checkDepth(path, this.start(node));
    if (node.type === 'StringLiteral') this.quote ??= this.text[this.start(node)];
    if (node.type === 'ObjectExpression') return this.object(node, path).tree;
    if (node.type === 'ArrayExpression')
      return node.elements.map((item, index) => this.value(item ?? node, [...path, String(index)]));
    if (node.type === 'NumericLiteral' || node.type === 'BooleanLiteral') return node.value;
    if (node.type === 'NullLiteral') return null;
    const operand =
      node.type === 'UnaryExpression' && '+-'.includes(node.operator) ? this.value(node.argument, path) : undefined;
    if (node.type === 'UnaryExpression' && typeof operand === 'number')
      return node.operator === '-' ? -operand : operand;
    if (
      node.type === 'Identifier' &&
      findDeclarations(node.name, node).some((id) => parentOf(id)?.type.startsWith('Import'))
    ) {
      this.imported.push({ path, start: this.start(node), end: this.end(node) });
      return null;
    }
    const value = node.type === 'Identifier' ? NAMED_NUMBERS.get(node.name) : writtenText(node);
    if (value === undefined) throw this.refusal(node);
    return value;
  }

  private refusal(node: Node): SourceError {
    return new SourceError(NOT_LITERAL, this.start(node), 'syntax', this.end(node));
  }

  private start(node: Node): number {
    return startOf(node) - this.shift;
  }

  private end(node: Node): number {
    return (node.end ?? 0) - this.shift;
  }
}

function notationOf(text: string, { quote, hasBareNames }: LiteralReader, isScript: boolean): Notation {
  const json = stringWriter(text);
  const requote = (found: string): string => (found === "'" ? "\\'" : found === '\\"' ? '"' : found);
  const string = (value: string): string =>
    quote === "'" ? `'${json(value).slice(1, -1).replace(/\\.|'/g, requote)}'` : json(value);
  return {
    // In an object literal, a plain `__proto__` sets the prototype.
    name: (name) =>
      name === '__proto__' && isScript
        ? `[${string(name)}]`
        : hasBareNames && /^[a-z_$][\w$]*$/i.test(name)
          ? name
          : string(name),
    scalar: (value) => (typeof value === 'string' ? string(value) : String(value)),
    comment: SLASH_COMMENT,
  };
}

function documentOf(text: string, node: Node | undefined, shift: number, isScript: boolean): Parsed {
  const object = node && unwrapped(node);
  if (object?.type !== 'ObjectExpression') throw notAnObject(object ? startOf(object) - shift : 0);
  const reader = new LiteralReader(text, shift);
  const parsed = braceDocument(text, reader.object(object, []), reader.duplicates, () =>
    notationOf(text, reader, isScript),
  );
  return { ...parsed, imported: reader.imported };
}

/** JSON5 is a JavaScript literal. */
export function parseJson5(text: string): Parsed {
  if (!text.trim()) return parseJson5('{}\n');
  const opening = 'x=';
  try {
    const [statement, extra] = parseProgram(opening + text, 'catalog.js').program.body;
    if (extra) throw new SourceError('There is more after the catalog.', startOf(extra));
    const { right } = (statement as t.ExpressionStatement).expression as t.AssignmentExpression;
    return documentOf(text, right, opening.length, false);
  } catch (error) {
    const isShifted = error instanceof SourceError && error.message.search(/catalog is|top level/) < 0;
    throw isShifted
      ? new SourceError(error.message, Math.max(0, (error.offset ?? 0) - opening.length), error.code)
      : error;
  }
}

/** What an export stands for, also by way of a constant. */
function exportedValue(exported: Export | undefined): Node | undefined {
  const node = exported && 'node' in exported ? unwrapped(exported.node) : undefined;
  const [id] = node?.type === 'Identifier' ? findDeclarations(node.name, node) : [];
  const declarator = id && parentOf(id);
  return declarator?.type === 'VariableDeclarator' && declarator.init ? unwrapped(declarator.init) : node;
}

/** A module may export more than its catalog, such as the language's name. */
function namedCatalog(exports: Map<string, Export>, file: string): Node | undefined {
  const plain = (name: string): string => name.replace(/[^a-z\d]/gi, '').toLowerCase();
  const objects = [...exports].flatMap(([name, exported]) => {
    const node = exportedValue(exported);
    if (node?.type !== 'ObjectExpression') return [];
    return [{ node, isNamedLikeFile: plain(name) === plain(parse(file).name), size: (node.end ?? 0) - startOf(node) }];
  });
  return objects.sort((a, b) => Number(b.isNamedLikeFile) - Number(a.isNamedLikeFile) || b.size - a.size)[0]?.node;
}

/** The default export, or `module.exports`; else the exported object that is named like the file, or the largest. */
export function parseScript(text: string, file: string): Parsed {
  if (!text.trim())
    return parseScript(
      /\.cjs$/i.test(file) ? 'module.exports = {};\n' : `export default {}${/ts$/i.test(file) ? ' as const' : ''};\n`,
      file,
    );
  const { named } = exportsOf(new Module(file, text, parseProgram(text, file)));
  const node = exportedValue(named.get('default')) ?? namedCatalog(named, file);
  if (!node) throw new SourceError('A catalog has to export an object, as in `export default {…}`.', 0);
  return documentOf(text, node, 0, true);
}
