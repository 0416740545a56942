import { extname } from 'node:path';
import type { ParserOptions, ParserPlugin } from '@babel/parser';
import type { Expression, File } from '@babel/types';
import { SourceError, withinStack } from '../../contract';
import { onDemand } from '../../on-demand';
import { SyntaxTree } from './tree';

type Babel = typeof import('@babel/parser');

/** A syntax tree takes up to 250 bytes a token. This many fit a heap of 512 MB with room to spare. */
const MAX_TOKENS = 1_200_000;

const COMMON: ParserPlugin[] = ['decoratorAutoAccessors', 'deprecatedImportAssert', 'exportDefaultFrom'];
const FLOW: ParserPlugin[] = ['jsx', 'flow', 'decorators-legacy', 'functionBind', 'doExpressions', ...COMMON];
const TYPESCRIPT: ParserPlugin[] = ['typescript', 'decorators-legacy', ...COMMON];
const TSX: ParserPlugin[] = ['jsx', ...TYPESCRIPT];

const OPTIONS: ParserOptions = {
  sourceType: 'module',
  allowAwaitOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowNewTargetOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowSuperOutsideMethod: true,
  allowUndeclaredExports: true,
  attachComment: false,
};

/** After these, Babel's tree is a guess. Other errors (a name declared twice) leave it whole. */
const GARBLING_ERRORS =
  /^(?:MissingSemicolon|UnexpectedToken$|UnexpectedKeyword|Unterminated|MissingClosingTag|InvalidLhs$)/;

interface BabelError extends Error {
  pos?: number;
  reasonCode?: string;
}

/** A copy that Node's cache doesn't hold. */
function loadAnew(): Babel {
  const path = require.resolve('@babel/parser');
  const loaded = require.cache[path];
  Reflect.deleteProperty(require.cache, path);
  const copy = onDemand<Babel>(() => require(path))();
  if (loaded) require.cache[path] = loaded;
  else Reflect.deleteProperty(require.cache, path);
  return copy;
}

const usualBabel = onDemand<Babel>(() => require('@babel/parser'));
const otherBabel = onDemand(loadAnew);

/**
 * Each grammar has a parser class of its own, and V8 optimizes Babel far better for one class: a few files in another
 * grammar would make all the others 40% slower to parse. So those go to a second copy of Babel.
 */
function babel(plugins: ParserPlugin[] = []): Babel {
  const isTsx = plugins.includes('jsx') && plugins.includes('typescript');
  return isTsx ? usualBabel() : otherBabel();
}

function grammarsFor(file: string): ParserOptions[] {
  const extension = extname(file).toLowerCase();
  if (/^\.[cm]?ts$/.test(extension)) return [{ plugins: TYPESCRIPT }, { plugins: TSX }];
  if (!/^\.(?:[cm]?js|jsx|html?)$/.test(extension))
    return [{ plugins: TSX }, { plugins: TYPESCRIPT }, { plugins: FLOW }];
  return [{ plugins: FLOW }, { plugins: TSX }, { plugins: FLOW, sourceType: 'script' }];
}

function* attemptsFor(source: string, file: string): Generator<ParserOptions> {
  yield* grammarsFor(file);
  if (!/\bexport\s+(?:default\s+)?@/.test(source)) return;
  for (const { plugins } of grammarsFor(file)) {
    yield { plugins: plugins?.map((plugin) => (plugin === 'decorators-legacy' ? 'decorators' : plugin)) };
  }
}

export function refuseHugeSource(source: string): void {
  if (source.length <= MAX_TOKENS) return;
  // A quote in a regular expression must not hide code, so a long string counts as one only where it ends its line.
  const token = /[\w$]+|(?<==\s{1,9})"[^"\\\n]*(?:\\.[^"\\\n]*)*";?$|'[^'\n$<]{0,500}'|"[^"\n$<]{0,500}"|\S/gm;
  for (let count = 0; token.test(source); count += 1) {
    if (count < MAX_TOKENS) continue;
    const message = `The file has more than ${MAX_TOKENS} tokens. If it is generated, leave it out with a "!" glob.`;
    throw new SourceError(message, 0, 'limit');
  }
}

function isGarbling({ reasonCode = '', message }: BabelError): boolean {
  // A bare `>` or `}` in JSX text leaves the tree whole.
  return GARBLING_ERRORS.test(reasonCode) && !/^Unexpected token `[>}]`/.test(message);
}

function parseLeniently(source: string, options: ParserOptions): File {
  try {
    return babel(options.plugins).parse(source, options);
  } catch (thrown) {
    // Recovery comes second: over a file full of errors it takes quadratic time.
    if ((thrown as BabelError).pos === undefined || isGarbling(thrown as BabelError)) throw thrown;
    const ast = babel(options.plugins).parse(source, { ...options, errorRecovery: true });
    const garbling = ast.errors?.find(isGarbling);
    if (garbling) throw garbling;
    return ast;
  }
}

/** In a `.ts` file, `<a>b` is a cast, even if a string or a comment further on holds `</a>`. */
function takesCastForJsx(source: string, file: string, tree: SyntaxTree): boolean {
  if (!/\.[cm]?ts$/i.test(file)) return false;
  for (let at = source.indexOf('</'); at >= 0; at = source.indexOf('</', at + 2))
    if (tree.innermostAt(at).type === 'JSXClosingElement') return true;
  return false;
}

/** Nearly every script reads the same as TSX, whatever its extension. */
function parseAsTsx(source: string, file: string, extraPlugins: ParserPlugin[]): File | undefined {
  if (extraPlugins.length || source.includes('@flow')) return undefined;
  try {
    const ast = SyntaxTree.plant(file, (sourceFilename) =>
      babel(TSX).parse(source, { ...OPTIONS, plugins: TSX, sourceFilename }),
    );
    return takesCastForJsx(source, file, SyntaxTree.of(ast.program) as SyntaxTree) ? undefined : ast;
  } catch (thrown) {
    if ((thrown as BabelError).pos === undefined) throw thrown;
    return undefined;
  }
}

function parseInAnyGrammar(source: string, file: string, extraPlugins: ParserPlugin[]): File {
  const usual = parseAsTsx(source, file, extraPlugins);
  if (usual) return usual;
  let furthest: BabelError | undefined;
  for (const attempt of attemptsFor(source, file)) {
    const plugins = [...(attempt.plugins ?? []), ...extraPlugins];
    try {
      return SyntaxTree.plant(file, (sourceFilename) =>
        parseLeniently(source, { ...OPTIONS, ...attempt, plugins, sourceFilename }),
      );
    } catch (thrown) {
      const error = thrown as BabelError;
      if (error.pos === undefined) throw error;
      // The grammar that got furthest is most likely the one that was meant.
      if (!furthest || error.pos > (furthest.pos ?? 0)) furthest = error;
    }
  }
  throw new SourceError(furthest?.message.replace(/ \(\d+:\d+\)$/, '') ?? '', furthest?.pos);
}

export function parseProgram(source: string, file: string, extraPlugins: ParserPlugin[] = []): File {
  refuseHugeSource(source);
  return withinStack(() => parseInAnyGrammar(source, file, extraPlugins));
}

/** The expression, with positions as if it stood at `offset`; nothing if it doesn't parse. */
export function tryParseExpression(text: string, offset = 0): Expression | undefined {
  if (!text) return undefined;
  try {
    return babel(TSX).parseExpression(text, { plugins: TSX, startIndex: offset, startColumn: offset });
  } catch {
    return undefined;
  }
}
