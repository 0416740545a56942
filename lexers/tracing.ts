/*
 * What our own lexers tell beyond the public contract: how the app sets i18next up, and where each `t` comes from and
 * goes to. Only a whole scan can put these together.
 */
import type { LexerContext, Spelling, Text, Usage } from './contract';
import type { TagOptions } from './trans-tags';

/** The instance that the package i18next exports. */
export const GLOBAL_INSTANCE = 'global';

/** Other libraries have an `i18n.config` too. */
export const NEXT_CONFIG = /(?:next-i18next|(?<![\w.-])i18n)\.config\.[cm]?[jt]s$/;

export interface TracedSpelling extends Spelling {
  /** For a namespace or a key that the call doesn't name yet: what has to stand before and after one at this offset. */
  around?: [string, string];
  /** Patterns of what can't be written here, since it may mean something to a syntax around it whose escapes we don't know. */
  reserved?: string[];
}

/** What a `t` is tied to. */
export interface Binding extends Pick<Usage, 'namespace' | 'fallbackNamespaces' | 'keptNamespaces' | 'keyPrefix'> {
  spellings?: TracedSpelling[];
  /** The instance of i18next that it comes from, where the code shows that. */
  instance?: string;
  /** A hook tries only the first of its namespaces, unless the app's `nsMode` says otherwise. */
  isOfHook?: boolean;
  /** Only a type tells of it. A `t` that the code is seen to pass is stronger. */
  isDeclared?: boolean;
}

/**
 * A slot is a place that other code fills: a parameter, a prop or the value of a React context. It is named by its
 * owner's file and declaration path, and the path from there, as in `src/Row.tsx@Row(0).t`. No name holds an offset, so
 * text that moves changes nothing for other files.
 */
export type SlotId = string;

/** What the app's options and its version of react-i18next have yet to settle of a `<Trans>`. */
export interface UnsettledTrans {
  /** Its text is its key. */
  isKeyless?: boolean;
  /** The text of its children with their tags marked, if it has any that may go by name. */
  children?: Text;
  /** Its default is not that text. */
  hasOwnDefault?: boolean;
  /** What the lexer's own options say of tags. They are stronger than the app's. */
  stated?: TagOptions;
  /** Set if its count is only in a place that older versions don't read. */
  countIn?: 'children' | 'tOptions';
}

export interface TracedUsage extends Usage, Binding {
  trans?: UnsettledTrans;
  /** What follows its key is no object, so the app's handler of arguments says what it means. */
  isPositional?: boolean;
  /** The call's own option, if that changes the syntax of texts. */
  interpolation?: Record<string, unknown>;
  spellings?: TracedSpelling[];
  /** Set if the `t` is read from slots. `adds` is whether the key is needed where such a `t` looks for it. */
  handed?: { slots: SlotId[]; adds: boolean; hasOwnNamespace?: boolean; hasOwnPrefix?: boolean };
  /** The call or element is not of a `t` or a `<Trans>`, but of what wraps one. */
  isWrapped?: boolean;
  /** Its `t` can't be followed, so its namespace and its lack of a prefix are a guess. */
  isGuessed?: boolean;
  /** The code asks by it whether the key has an entry: with `exists`, or by comparing the result with the key. */
  isProbe?: boolean;
  /** The whole namespace is read, whatever the key. */
  readsAll?: boolean;
}

/** A `t`, or whatever another slot holds, is put into a slot. */
export type Handoff = { to: SlotId; isContext?: boolean } & ({ binding: Binding } | { from: SlotId });

/** One place where the app gives i18next options. */
export interface SetUp {
  /**
   * `init` states all of an instance's options, over those that `create` gave it, and `clone` those that differ from its
   * parent's. `plugin` adds to every instance, as react-i18next's `setDefaults` does. `loose` is an object of options whose way to i18next is not seen.
   */
  kind: 'create' | 'init' | 'clone' | 'setDefaultNamespace' | 'provider' | 'plugin' | 'loose';
  instance?: string;
  parent?: string;
  /** By i18next's names, and also `messageFormat` and angular-i18next's `scope`. */
  options: Record<string, unknown>;
  /** The paths of the options that only running the code would tell. With `*`, that may be any. */
  open: string[];
  /** What some of those may be. */
  possible?: { defaultNS?: Text[]; fallbackNS?: Text[] };
  /** Where next-i18next reads catalogs, with `{{lng}}` and `{{ns}}`. */
  loadPath?: string;
  /** The attributes that hold keys in Aurelia's views. */
  keyAttributes?: string[];
  /** Whether react-i18next's hooks use this instance. */
  isForReact?: boolean;
  /** For a provider of an Angular component: the files of that component, which it is sure to reach. */
  files?: string[];
  /** Whether it runs as its module loads, whatever happens later. */
  isAtTop?: boolean;
  offset: number;
}

/** An expression that has a spelt text for something other than a lookup. */
export interface OtherUse {
  file: string;
  offset: number;
  spelling: Spelling;
  /** Whether it takes the text for a namespace, as `loadNamespaces` does. */
  isNamespace: boolean;
  /** Set if it is only exported. What becomes of it then, other files tell. */
  exported?: TextExport;
  /** Whether the text was copied into that export, which its own file doesn't read. */
  isOnlyExported?: boolean;
}

/** An export that holds a spelt text. */
export interface TextExport {
  name: string;
  /** The file that declares it. */
  origin: string;
  /** The steps from its value to the text. */
  path: string[];
  /** Whether a usage on the way there is spelt with the text. */
  isSeen?: boolean;
}

/** Asks our lexers for spellings, which cost too much for a run that has no use for them. */
export interface Speller {
  /** Whether the other uses in a file are wanted. */
  examines(file: string, source: string): boolean;
  /** The texts whose other uses are wanted, with their exports as far as they are known. Else those of namespaces are. */
  followed?: { texts: ReadonlySet<string>; exports: Required<Pick<OtherUse, 'spelling' | 'exported'>>[] };
  note(use: OtherUse): void;
}

export interface Tracer {
  speller?: Speller;
  /** A name for a file that stays the same when the project moves. */
  nameOf(file: string): string;
  /** Set for one of several scripts in a file. Its name starts the declaration paths in it. */
  readonly script?: { file: string; name: string };
  /** Whether the file that is lexed has a name which some file shares. */
  readonly usesSharedName?: boolean;
  /** Our lexers ask this, and not `sharedNames`, so that a scan depends only on the names that it asked about. */
  isShared(name: string): boolean;
  /** The slots of a file that are known to get a `t`, though they may not be named so. */
  heldSlotsIn(file: string): readonly SlotId[];
  /** Whether a file with such a slot shares a name. Until one does, no other file can get at those slots. */
  readonly areSlotsShared?: boolean;
  setUp(setUp: SetUp): void;
  handOver(handoff: Handoff): void;
}

export interface TracingContext extends LexerContext {
  tracer?: Tracer;
}

export const NO_TRACER: Tracer = {
  nameOf: (file) => file,
  isShared: () => false,
  heldSlotsIn: () => [],
  setUp: () => undefined,
  handOver: () => undefined,
};

export function tracerOf(context: TracingContext): Tracer {
  return context.tracer ?? NO_TRACER;
}

/** For lexing one of several scripts in a file, which may declare the same names. */
export function inScript(context: LexerContext, file: string, index: number): TracingContext {
  const tracer = tracerOf(context);
  return { ...context, tracer: { ...tracer, script: { file, name: `${tracer.script?.name ?? ''}~${index + 1}` } } };
}

/** The field of a usage, if the scan asks for it. */
export function spelt(context: LexerContext, spellings: () => Spelling[]): Pick<Usage, 'spellings'> {
  return tracerOf(context).speller ? { spellings: spellings() } : {};
}

/** The same usage, in whose spellings this can't be written. */
export function reserving(usage: TracedUsage, pattern: RegExp): TracedUsage {
  const spellings = usage.spellings?.map((item) => ({ ...item, reserved: [...(item.reserved ?? []), pattern.source] }));
  return spellings ? { ...usage, spellings } : usage;
}

/** The function, class or context that a slot belongs to. */
export function ownerOf(slot: SlotId): string {
  return slot.replace(/(@[\w$.~]+)\(\d+\)[^@]*$/, '$1');
}

export function fileOf(slot: SlotId): string {
  return ownerOf(slot).replace(/@[\w$.~]+$/, '');
}

/** Whether a slot is `outer`, or lies in the object that `outer` holds. */
export function liesIn(slot: SlotId, outer: SlotId): boolean {
  return slot === outer || slot.startsWith(`${outer}.`);
}
