import { types } from 'node:util';
import { Module } from '../../../lexers/javascript/syntax/module';
import { parseProgram, tryParseExpression } from '../../../lexers/javascript/syntax/parse';
import { isRecord } from '../../config/checks';

const LINE_WIDTH = 100;
const SHORT_ITEM = 12;
const NAME = /^[a-z_$][\w$]*$/i;

function stringOf(text: string): string {
  return `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`;
}

/** A function's text, if that is all there is to it: it uses nothing from the file around it. */
function portableSource(code: object): string | undefined {
  const text = String(code).replace(/^(async\s+)?(?!function\b|async\b)([\w$]+\s*\([^)]*\)\s*\{)/, '$1function $2');
  if (!tryParseExpression(text)) return undefined;
  const source = `(${text})`;
  const free = new Module('', source, parseProgram(source, 'config.js')).freeNames();
  return free.every((name) => name === 'arguments' || (name in globalThis && !/^(?:require|module)$/.test(name)))
    ? text
    : undefined;
}

function isPlain(value: object): boolean {
  return Array.isArray(value) || (isRecord(value) && (value.constructor?.name ?? 'Object') === 'Object');
}

/** How to reach `wanted` from `root`, as code. */
function accessOf(root: unknown, wanted: unknown, seen = new Set<unknown>()): string | undefined {
  if (root === wanted) return '';
  if (typeof root !== 'object' || !root || seen.has(root)) return undefined;
  seen.add(root);
  for (const [name, value] of Object.entries(root)) {
    const rest = accessOf(value, wanted, seen);
    if (rest !== undefined)
      return (NAME.test(name) ? `.${name}` : `[${/^\d+$/.test(name) ? name : stringOf(name)}]`) + rest;
  }
  return undefined;
}

/** As many items to a line as fit. */
function filled(items: string[], indent: string): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last && `${indent}${last}, ${item},`.length <= LINE_WIDTH) lines[lines.length - 1] = `${last}, ${item}`;
    else lines.push(item);
  }
  return lines;
}

export interface FormerConfig {
  options: object;
  /** How the new file imports it. */
  specifier: string;
}

/** A config as an ES module. What can't be written out is taken from the former config, which it then needs. */
export function printConfig(
  config: object,
  comments: Record<string, string[] | undefined> = {},
  former?: FormerConfig,
): { text: string; needsFormer: boolean } {
  let needsFormer = false;
  const commentOn = (name: string, indent: string): string =>
    (comments[name] ?? []).map((line) => `// ${line}\n${indent}`).join('');
  const print = (value: unknown, indent: string): string => {
    if (typeof value === 'string') return stringOf(value);
    if (types.isRegExp(value) || Object(value) !== value) return String(value);
    const portable = typeof value === 'function' ? portableSource(value) : undefined;
    if (portable) return portable;
    if (!isPlain(value as object)) {
      needsFormer = true;
      return `former${accessOf(former?.options, value)}`;
    }
    const inner = `${indent}  `;
    const members = Object.entries(value as object).filter(([, item]) => item !== undefined);
    const isConfig = !indent || Object.hasOwn(value as object, 'root');
    const items = Array.isArray(value)
      ? value.map((item) => print(item, inner))
      : members.map(
          ([name, item]) =>
            `${isConfig ? commentOn(name, inner) : ''}${NAME.test(name) ? name : stringOf(name)}: ${print(item, inner)}`,
        );
    const line = Array.isArray(value) ? `[${items.join(', ')}]` : items.length ? `{ ${items.join(', ')} }` : '{}';
    if (indent && !line.includes('\n') && line.length + indent.length < LINE_WIDTH - 20) return line;
    const rows =
      Array.isArray(value) && items.every((item) => item.length <= SHORT_ITEM) ? filled(items, inner) : items;
    return `${line.at(0)}\n${rows.map((item) => `${inner}${item},\n`).join('')}${indent}${line.at(-1)}`;
  };
  const body = `/** @type {import('i18next-keyscan').UserConfig} */\nexport default ${print(config, '')};\n`;
  return {
    text: needsFormer ? `import former from ${stringOf(former?.specifier ?? '')};\n\n${body}` : body,
    needsFormer,
  };
}
