import type * as t from '@babel/types';
import { importOf } from '../../../../lexers/javascript/modules/imports';
import type { Module } from '../../../../lexers/javascript/syntax/module';
import { type Node, startOf } from '../../../../lexers/javascript/syntax/nodes';
import { findDeclarations } from '../../../../lexers/javascript/syntax/scopes';
import { parentOf } from '../../../../lexers/javascript/syntax/tree';
import { stringLiteral } from '../../../../lexers/quoting';
import { type Addition, type CodeStyle, Unfixable } from './draft';
import { indentAt } from './style';

export interface Import {
  source: string;
  /** The name of the export, or `default`. */
  name: string;
  local: string;
}

/** The import that a name stands for at some place, if it is one of a value. */
export function importNamed(local: string, from: Node): Import | undefined {
  const [id] = findDeclarations(local, from);
  const specifier = id && parentOf(id);
  if (!id || !specifier?.type.startsWith('Import')) return undefined;
  const isType = [specifier, parentOf(specifier)].some((node) => (node as t.ImportSpecifier).importKind === 'type');
  return isType ? undefined : { ...importOf(id), local };
}

/** Before the first statement and its own comment, and after a licence or a pragma. */
function topOf({ ast, source }: Module): number {
  let top = startOf(ast.program.body[0] as Node);
  for (const comment of (ast.comments ?? []).filter(({ end = 0 }) => end <= top).reverse()) {
    const isApart = /\n\s*\n/.test(source.slice(comment.end, top));
    if (isApart || /@(?:flow|jsx|ts-nocheck)|eslint-disable(?!-)|^\/\s*<reference/.test(comment.value)) break;
    top = comment.start ?? top;
  }
  return Math.max(top, ast.program.directives.at(-1)?.end ?? 0);
}

function newStatement(module: Module, { source, name, local }: Import, style: CodeStyle): Addition {
  const { body } = module.ast.program;
  const isCommonJs =
    !body.some(({ type }) => /^(?:Import|Export)/.test(type)) && /\brequire\(|\bexports\b/.test(module.source);
  if (isCommonJs) throw new Unfixable('commonJs');
  const [open, close] = name === 'default' ? ['', ''] : ['{ ', ' }'];
  const item = name === 'default' || name === local ? local : `${name} as ${local}`;
  const tail = `${close} from ${stringLiteral(source, style.quote)}${style.semicolon}`;
  const firstOther = body.findIndex(({ type }) => type !== 'ImportDeclaration');
  const imports = body.slice(0, firstOther) as t.ImportDeclaration[];
  // Packages come before the project's own files.
  const isOwn = (path: string): boolean => /^(?:[.~#]|@\/)/.test(path);
  const last = imports.findLast((statement) => isOwn(source) || !isOwn(statement.source.value)) ?? imports.at(-1);
  if (!last) return { at: topOf(module), before: `import ${open}`, item, after: tail + style.lineEnd.repeat(2) };
  // A comment at the end of the line stays with its import.
  const rest = /^[ \t]*\/\/[^\r\n]*/.exec(module.source.slice(last.end ?? 0))?.[0] ?? '';
  const isLineShared = !rest && !/^[ \t]*[\r\n]/.test(module.source.slice(last.end ?? 0));
  const after = isLineShared && !style.semicolon ? `${tail};` : tail;
  return { at: (last.end ?? 0) + rest.length, before: `${style.lineEnd}import ${open}`, item, after };
}

/** What makes an import available at a place. Nothing, if it is already. */
export function importing(module: Module, wanted: Import, from: Node, style: CodeStyle): Addition[] {
  const { source, name, local } = wanted;
  const existing = importNamed(local, from);
  if (existing?.source === source && existing.name === name) return [];
  if (module.named(local).some((id) => findDeclarations(local, id).length)) throw new Unfixable('nameTaken');
  const [last] = module.ast.program.body.flatMap((statement) =>
    statement.type === 'ImportDeclaration' && statement.source.value === source && statement.importKind !== 'type'
      ? statement.specifiers.filter(({ type }) => type === 'ImportSpecifier').slice(-1)
      : [],
  );
  if (!last || name !== local) return [newStatement(module, wanted, style)];
  const isOnOwnLine = last.loc?.start.line !== parentOf(last)?.loc?.start.line;
  const gap = isOnOwnLine ? style.lineEnd + indentAt(module.source, startOf(last)) : ' ';
  return [{ at: last.end ?? 0, before: `,${gap}`, item: local }];
}
