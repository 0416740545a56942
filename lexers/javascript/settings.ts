import type { ParserPlugin } from '@babel/parser';
import { matchesOf, Names } from '../names';
import { BUILTIN_HOOKS, type HookOptions, INSTANCE_WORD } from './i18next-api';
import { dottedPath, lastName, type Node } from './nodes';
import type { UsageVisitor } from './visitor';

export interface JavascriptLexerOptions {
  /** Functions that translate. `t` also matches `anything.t`, and `*` stands for any characters. */
  functions?: string[];
  /** Functions that return a `t`, besides i18next's own. */
  namespaceFunctions?: (string | HookOptions)[];
  /** As in react-i18next: with `'fallback'`, a hook looks keys up in all of its namespaces. */
  nsMode?: 'default' | 'fallback';
  /** Whether calls in comments name keys. */
  comments?: boolean;
  componentFunctions?: (string | RegExp)[];
  /** The attribute of `<Trans>` that holds the key. */
  attr?: string;
  defaultsAttr?: string;
  /** The key of a `<Trans>` that has none: its text, none, or what a function makes of its text. */
  fallbackKey?: boolean | ((namespace: string | undefined, text: string) => string);
  transSupportBasicHtmlNodes?: boolean;
  transKeepBasicHtmlNodesFor?: string[];
  /** Whether a basic tag keeps its name when it holds more than one string. */
  transKeepNestedBasicHtmlNodes?: boolean;
  /** Whether a child `{name}` stands for `{{name}}` even if `values` doesn't pass that name. */
  transVariablesAsPlaceholders?: boolean;
  /** Functions that give back their argument, such as a cast of `{{ name }}`. */
  transIdentityFunctionsToIgnore?: string[];
  /** More plugins for @babel/parser. */
  parserPlugins?: ParserPlugin[];
  visitor?: UsageVisitor;
}

/** An identifier or a property name may be spelt with escapes. */
const ESCAPED_LETTER = /\\(?:u00|u\{0*|x)[4-7][\da-f]/i;
const DASH_AFTER = /-\w/y;
const USE_AFTER = /\s*[(.?!`<[/]/y;

/** As in `(t) => t.name`, or the mock `{ t: (key) => key }`. Such a word is not called, and hands no `t` on. */
const IDLE = new RegExp(
  [
    /t\.(?!bind\b)[a-z]/,
    /(?<=\()t(?: =>|(?:: [\w.]{1,99})?(?:, \w{1,99})?\) =>)/,
    /(?<=[{,]\s{0,99})\w+: \([^()]{0,200}\) =>/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'y',
);

function isIdle(source: string, offset: number): boolean {
  IDLE.lastIndex = offset;
  return IDLE.test(source);
}

function hasEscapedLetter(source: string): boolean {
  return source.includes('\\') && ESCAPED_LETTER.test(source);
}

function mayAskIfExists(source: string): boolean {
  return source.includes('18') && /i18n/i.test(source) && source.includes('exists');
}

/** As the `t` of `border-t` or `t-shirt`. In code it would be one side of a subtraction, which leads nowhere. */
function isInDashedWord(source: string, { index, 0: word }: RegExpExecArray): boolean {
  DASH_AFTER.lastIndex = USE_AFTER.lastIndex = index + word.length;
  return DASH_AFTER.test(source) || (source[index - 1] === '-' && !USE_AFTER.test(source));
}

/** A lexer's options, made ready for matching. */
export class Settings {
  readonly functions: Names;
  private readonly hooks: { hook: HookOptions; names: Names }[];
  private readonly hookNames: Names;
  private readonly components: Names;
  private readonly componentPatterns: RegExp[];
  /** Every way to a `t` or a `<Trans>` starts from one of these words, or from a name that another file shares. */
  private readonly candidates: Names;
  /** Most sources are asked twice in a row. */
  private last = { source: '', offsets: [] as number[] };

  constructor(readonly options: JavascriptLexerOptions) {
    const { functions = ['t', '$t'], namespaceFunctions = [], componentFunctions = ['Trans'] } = options;
    const configured = namespaceFunctions.map((hook) =>
      typeof hook === 'string' ? (BUILTIN_HOOKS.find(({ name }) => name === hook) ?? { name: hook }) : hook,
    );
    const hooks = [...configured, ...BUILTIN_HOOKS];
    const hookNames = hooks.map((hook) => hook.name);
    const componentNames = componentFunctions.filter((name) => typeof name === 'string');
    this.functions = new Names(functions);
    this.hooks = hooks.map((hook) => ({ hook, names: new Names([hook.name]) }));
    this.hookNames = new Names(hookNames);
    this.components = new Names(componentNames);
    this.componentPatterns = componentFunctions.filter((name) => typeof name !== 'string');
    const builtin = ['t', 'Trans', 'Translation', 'TFunction'];
    this.candidates = new Names([...functions, ...hookNames, ...componentNames, ...builtin]);
  }

  /** False only for a source that has no usage and shares no name. */
  mayHoldUsage(source: string): boolean {
    if (this.options.visitor || this.componentPatterns.length) return true;
    const hasCandidate = this.candidatesIn(source).some((offset) => !isIdle(source, offset));
    return hasCandidate || hasEscapedLetter(source) || mayAskIfExists(source);
  }

  /** The offset of every word that a translation can start from; nothing if those can't be told from the text. */
  mentionsIn(source: string): number[] | undefined {
    if (this.componentPatterns.length || hasEscapedLetter(source)) return undefined;
    return this.candidatesIn(source).concat(matchesOf(INSTANCE_WORD, source).map(({ index }) => index));
  }

  private candidatesIn(source: string): number[] {
    if (this.last.source === source) return this.last.offsets;
    const words = this.candidates.wordsIn(source).filter((word) => !isInDashedWord(source, word));
    this.last = { source, offsets: words.map(({ index }) => index) };
    return this.last.offsets;
  }

  isFunction(callee: Node): boolean {
    return this.functions.mayEndWith(lastName(callee) ?? '') && this.functions.matches(dottedPath(callee));
  }

  isComponent(name: Node): boolean {
    const path = dottedPath(name);
    return this.components.matches(path) || this.componentPatterns.some((pattern) => path.search(pattern) >= 0);
  }

  hookNamed(callee: Node): HookOptions | undefined {
    if (!this.hookNames.mayEndWith(lastName(callee) ?? '')) return undefined;
    const path = dottedPath(callee);
    return this.hooks.find(({ names }) => names.matches(path))?.hook;
  }

  /** Whether the user said where the hook's arguments are, which is then taken at their word. */
  hasPlacedArguments(hook: HookOptions): boolean {
    return !BUILTIN_HOOKS.includes(hook) && (hook.nsArg ?? hook.keyPrefixArg) !== undefined;
  }
}
