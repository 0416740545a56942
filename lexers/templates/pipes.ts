import { closingOf, splitTopLevel, topLevel } from './brackets';
import { at, type Part, rangeOf, slice, type Snippet, trim } from './snippet';

export interface PipeSyntax {
  /** Sticky. Matches the sign in front of a pipe's name. */
  sign: RegExp;
  /** The pipes that take the arguments of `t`. */
  translators?: string[];
  /** Whether `a ? b : c | pipe` pipes only `c`. */
  bindsTighterThanConditional: boolean;
}

const MAX_DEPTH = 50;

export function withTranslators(syntax: PipeSyntax, names: string[]): PipeSyntax {
  return { ...syntax, translators: [...(syntax.translators ?? []), ...names] };
}

/** The colons that belong to no conditional, and the first conditional's own marks. */
function colonsOf(text: string): { free: number[]; conditional?: [number, number] } {
  const free: number[] = [];
  const open: number[] = [];
  let conditional: [number, number] | undefined;
  for (const index of topLevel(text)) {
    if (text[index] === '?' && !'?.'.includes(text[index + 1] ?? ' ') && text[index - 1] !== '?') open.push(index);
    if (text[index] !== ':') continue;
    const question = open.pop();
    if (question === undefined) free.push(index);
    else if (!open.length) conditional ??= [question, index];
  }
  return { free, conditional };
}

function splitAtColons(snippet: Snippet): Snippet[] {
  const { free } = colonsOf(snippet.text);
  return [-1, ...free].map((colon, index) => slice(snippet, colon + 1, free[index]));
}

function insideBrackets(snippet: Snippet, syntax: PipeSyntax, depth: number): Part[] {
  const parts: Part[] = [];
  let copied = 0;
  for (const open of topLevel(snippet.text)) {
    const close = '([{'.includes(snippet.text.charAt(open)) ? closingOf(snippet.text, open) : undefined;
    if (close === undefined) continue;
    parts.push(slice(snippet, copied, open + 1));
    splitTopLevel(slice(snippet, open + 1, close), /,/y).forEach((item, index) => {
      const valueStart = snippet.text[open] === '{' ? (colonsOf(item.text).free[0] ?? -1) + 1 : 0;
      parts.push(
        index ? ',' : '',
        slice(item, 0, valueStart),
        ...withoutPipes(slice(item, valueStart), syntax, depth + 1),
      );
    });
    copied = close;
  }
  return [...parts, slice(snippet, copied)];
}

/** Writes `value | name: argument` as `$pipe_name(value, argument)`. */
export function withoutPipes(snippet: Snippet, syntax: PipeSyntax, depth = 0): Part[] {
  if (depth > MAX_DEPTH) return [snippet];
  const inner = (piece: Snippet): Part[] => withoutPipes(piece, syntax, depth + 1);
  const [input = snippet, ...pipes] = splitTopLevel(snippet, syntax.sign);
  if (!pipes.length) return insideBrackets(snippet, syntax, depth);
  const [question = Infinity, colon = 0] =
    (syntax.bindsTighterThanConditional && colonsOf(snippet.text).conditional) || [];
  if (question < input.text.length) {
    return [
      ...inner(slice(snippet, 0, question)),
      '?',
      ...inner(slice(snippet, question + 1, colon)),
      ':',
      ...inner(slice(snippet, colon + 1)),
    ];
  }
  const { start } = trim(input);
  return pipes.reduce(
    (value, pipe) => {
      const [name, ...args] = splitAtColons(pipe);
      const word = name?.text.trim() ?? '';
      const callee = syntax.translators?.includes(word) ? 'i18next.t(' : `$pipe_${word.replace(/\W/g, '_')}(`;
      const rest = args.flatMap((argument) => [',', ...inner(trim(argument))]);
      return [at(start), callee, ...value, ...rest, at(rangeOf(trim(pipe)).end), ')'];
    },
    inner(trim(input)),
  );
}
