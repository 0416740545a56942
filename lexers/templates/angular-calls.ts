import type { LexerContext, Usage } from '../contract';
import { JavascriptLexer } from '../javascript';
import { escapeRegExp } from '../patterns';
import { VirtualText } from '../virtual-text';
import { addedByRewriting } from './rewritten';

const PIPE = 'I18Next(?:Cap|Eager)?Pipe';
const CLASS_START = /(?=\bclass\s+[\w$]+\s*(?:[{<]|extends\b|implements\b))/;

/** Finds `receiver.transform` in one class, for the receivers that it declares as a pipe of one of these types. */
function calleesIn(text: string, types: string): RegExpExecArray[] {
  const made = String.raw`(?:inject|[\w$.]+\.get)\(\s*(?:${types})\b[^()]*\)`;
  const declaration = new RegExp(
    String.raw`(?<![\w$#])(#?[\w$]+)\s*(?:[?!]?\s*:\s*(?:${types})\b|=\s*(?:${made}|new\s+(?:${types})\b))`,
    'g',
  );
  const names = [...text.matchAll(declaration)].map(([, name = '']) => escapeRegExp(name));
  const receiver = String.raw`(?:this\s*\.\s*)?(?:${names.join('|') || '(?!)'})|${made}`;
  return [...text.matchAll(new RegExp(String.raw`(?<![\w$#.])(?:${receiver})\s*[?!]?\.transform(?=\s*\()`, 'g'))];
}

/** The calls of `transform` on a pipe of angular-i18next, which takes the arguments of `t`. */
export function extractPipeCalls(source: string, file: string, context: LexerContext): Usage[] {
  const aliases = [...source.matchAll(new RegExp(`\\b${PIPE}\\s+as\\s+(\\w+)`, 'g'))].map(([, alias]) => alias);
  const types = [PIPE, ...aliases].join('|');
  const rewritten = new VirtualText();
  let classStart = 0;
  let copied = 0;
  // Another class may give the same name to another pipe.
  for (const text of source.split(CLASS_START)) {
    for (const { index, 0: callee } of calleesIn(text, types)) {
      rewritten.copy(source.slice(copied, classStart + index), copied).write('i18next.t');
      copied = classStart + index + callee.length;
    }
    classStart += text.length;
  }
  if (!copied) return [];
  return addedByRewriting(source, rewritten.copy(source.slice(copied), copied), new JavascriptLexer(), file, context);
}
