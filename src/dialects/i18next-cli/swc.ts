import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { disk } from '../../files/disk';
import { error, Failure, messageOf } from '../../model/diagnostics';

const PACKAGE = '@swc/core';
const INSTALLERS = {
  'pnpm-lock.yaml': 'pnpm add',
  'yarn.lock': 'yarn add',
  'bun.lock': 'bun add',
  'package-lock.json': 'npm install',
};
/** A last statement whose end is known. Some versions count positions on from one file to the next. */
const END_MARK = '\ndebugger';

/** The fields that we read, of whichever kind of node has them. */
export interface SwcNode {
  type: string;
  span: { start: number; end: number };
  value?: unknown;
  body?: SwcNode[];
  callee?: SwcNode;
  arguments?: { expression: SwcNode }[];
  argument?: SwcNode;
  expression?: SwcNode;
  object?: SwcNode;
  property?: SwcNode;
  properties?: SwcNode[];
  elements?: ({ expression?: SwcNode } | null)[];
  attributes?: SwcNode[];
  key?: SwcNode;
  name?: SwcNode;
  id?: SwcNode;
  init?: SwcNode | null;
}

export interface Swc {
  parseSync(source: string, options: object): SwcNode;
}

function installerIn(folder: string): string {
  const found = Object.entries(INSTALLERS).find(([lockFile]) => disk.exists(join(folder, lockFile)));
  return found?.[1] ?? (dirname(folder) === folder ? 'npm install' : installerIn(dirname(folder)));
}

/** The project's own, or else the one beside us. */
export function loadSwc(root: string, pluginName: string | undefined): Swc {
  const need = `The plugin "${pluginName}" reads SWC's syntax tree`;
  const mend = `Run: ${installerIn(root)} -D ${PACKAGE}`;
  for (const load of [createRequire(join(root, 'package.json')), require]) {
    try {
      return load(PACKAGE) as Swc;
    } catch (thrown) {
      const [cause = ''] = messageOf(thrown).split('\n');
      if (!cause.includes(`'${PACKAGE}'`))
        throw new Failure(error('unavailable', `${need}, and ${PACKAGE} doesn't load (${cause}). ${mend}`));
    }
  }
  throw new Failure(error('unavailable', `${need}, and ${PACKAGE} is not installed. ${mend}`));
}

/** For each byte of the text's UTF-8, the index of its character. */
function indexByByte(text: string): (byte: number) => number {
  const length = Buffer.byteLength(text);
  if (length === text.length) return (byte) => byte;
  const indexes = new Uint32Array(length + 1).fill(text.length);
  let [byte, index] = [0, 0];
  for (const character of text) {
    indexes.fill(index, byte, (byte += Buffer.byteLength(character)));
    index += character.length;
  }
  return (at) => indexes[at] ?? text.length;
}

function moveSpans(value: unknown, move: (position: number) => number): void {
  if (typeof value !== 'object' || !value) return;
  for (const [name, child] of Object.entries(value)) {
    if (name === 'span') Object.assign(child, { start: move(child.start), end: move(child.end) });
    else moveSpans(child, move);
  }
}

function parseAs(swc: Swc, text: string, dialect: object): SwcNode | undefined {
  try {
    return swc.parseSync(text, { decorators: true, dynamicImport: true, target: 'esnext', ...dialect });
  } catch {
    return undefined;
  }
}

/** The tree, with spans that are indexes into `source`. Nothing if it doesn't parse. */
export function parseWithSwc(swc: Swc, source: string, file: string): SwcNode | undefined {
  const text = source + END_MARK;
  const tsx = !/\.[cm]?ts$/i.test(file);
  const tree =
    (/\.(?:[cm]?js|jsx)$/i.test(file) ? parseAs(swc, text, { syntax: 'ecmascript', jsx: true }) : undefined) ??
    parseAs(swc, text, { syntax: 'typescript', tsx }) ??
    parseAs(swc, text, { syntax: 'typescript', tsx: !tsx });
  const mark = tree?.body?.pop();
  if (!tree || mark?.type !== 'DebuggerStatement') return undefined;
  const start = mark.span.end - Buffer.byteLength(text);
  const indexOf = indexByByte(source);
  tree.span.end = tree.body?.at(-1)?.span.end ?? tree.span.start;
  moveSpans(tree, (position) => indexOf(Math.max(0, position - start)));
  return tree;
}
