import type { NodePath, Visitor } from '@babel/traverse';
import type { File } from '@babel/types';
import type { Usage } from '../../contract';
import { onDemand } from '../../on-demand';
import { rangesAt } from './nodes';

const traverse = onDemand<typeof import('@babel/traverse')>(() => require('@babel/traverse'));

export interface VisitorState {
  file: string;
  /** Reports a usage. It points at `path` if that is given. */
  report(usage: Usage, path?: NodePath): void;
}

export type UsageVisitor = Visitor<VisitorState>;

export function runVisitor(visitor: UsageVisitor, ast: File, file: string): Usage[] {
  const usages: Usage[] = [];
  const report: VisitorState['report'] = (usage, path) =>
    void usages.push({ ...(path && usage.offset === undefined && rangesAt(path.node)), ...usage });
  // Babel rewrites the visitor that it is given, and the user's belongs to the config.
  traverse().default(ast, { ...visitor }, undefined, { file, report });
  return usages;
}
