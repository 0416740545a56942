import { extname, isAbsolute, resolve } from 'node:path';
import { BUILTIN_LEXERS } from '../../lexers/builtin';
import { type Lexer, type LexerContext, type Range, SourceError, type Usage } from '../../lexers/contract';
import { Lines } from '../../lexers/lines';
import type { Handoff, Tracer, TracingContext } from '../../lexers/tracing';
import { type Decoded, invalidEncoding } from '../files/decode';
import { listerOf } from '../files/listing';
import type { LocatedSetUp } from '../model/app-options';
import type { LexerSetup } from '../model/config';
import {
  collecting,
  type Diagnostic,
  error,
  errorIn,
  Failure,
  messageOf,
  type Place,
  type Point,
  warning,
} from '../model/diagnostics';
import type { FileMentions } from '../model/mention';
import type { LocatedUsage } from '../model/usage';
import { lexerIdentity } from './cache/identity';

/** What one file gave. Plain data. */
export interface FileScan {
  usages: LocatedUsage[];
  diagnostics: Diagnostic[];
  sharedNames: string[];
  /** Left out where there are none, as in most files. */
  setUps?: LocatedSetUp[];
  handoffs?: Handoff[];
  /** The other files that its lexers asked for, whether they exist or not. */
  reads: string[];
  /** Left out until the file is searched. */
  mentions?: FileMentions;
}

export function marksPartialFile({ code }: Diagnostic): boolean {
  return code === 'syntax' || code === 'internal';
}

/** Whether some file could be read only as text, so that what the code asks for is not known for sure. */
export function isPartial(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(marksPartialFile);
}

/** The configured lexers, each made when its first file comes. */
export class Lexers {
  private readonly made = new Map<LexerSetup, Lexer>();
  /** Longest first, so that `r.json` comes before `json`. */
  private readonly compoundExtensions: string[];

  constructor(private readonly setups: ReadonlyMap<string, LexerSetup[]>) {
    this.compoundExtensions = [...setups.keys()]
      .filter((name) => name.includes('.'))
      .sort((a, b) => b.length - a.length);
  }

  /** The entry of `lexers` that a file falls under. */
  extensionOf(file: string): string {
    const compound = this.compoundExtensions.find((ending) => file.toLowerCase().endsWith(`.${ending}`));
    const extension = compound ?? extname(file).slice(1).toLowerCase();
    return this.setups.has(extension) ? extension : 'default';
  }

  /** Whether no code of the user's takes part in lexing a file. */
  areOurs(file: string): boolean {
    return lexerIdentity(this.setups.get(this.extensionOf(file)) ?? []) !== undefined;
  }

  for(file: string): Lexer[] {
    return (this.setups.get(this.extensionOf(file)) ?? []).map((setup) => {
      const lexer = this.made.get(setup) ?? make(setup);
      this.made.set(setup, lexer);
      return lexer;
    });
  }
}

function make({ lexer, options }: LexerSetup): Lexer {
  if (typeof lexer === 'object') return lexer;
  const LexerClass = typeof lexer === 'string' ? BUILTIN_LEXERS[lexer]() : lexer;
  return new LexerClass(options as never);
}

/** Empty where a lexer tells no end. */
function rangeFrom(start: number, end: unknown): Range {
  return { start, end: typeof end === 'number' && end > start ? end : start };
}

/** Nothing for an error that says no place, and so is a fault of the lexer. */
function failureOf(thrown: unknown, file: string, text: string): Failure | undefined {
  if (thrown instanceof Failure) return thrown;
  const { offset, end, code } = (thrown ?? {}) as { offset?: unknown; end?: unknown; code?: unknown };
  if (typeof offset !== 'number' && !(thrown instanceof SourceError)) return undefined;
  const range = rangeFrom(Number(offset ?? 0), end);
  return new Failure(
    errorIn(typeof code === 'string' ? code : 'syntax', messageOf(thrown), file, text, range.start, range.end),
  );
}

/** After a fault of ours, what a search for calls finds is added. Nothing is removed. */
function readAsText(text: string, file: string, thrown: unknown, context: LexerContext): Usage[] {
  const message = `i18next-keyscan failed on this file (${messageOf(thrown)}). That is a fault of ours, not of your code: please report it. The file is scanned as plain text, and no key is removed in this run.`;
  context.warn('internal', message);
  // Such a search sees no binding, so it can't tell the namespace of a file that has one.
  const keepOnly = /\b(?:use|with)Translation\(\s*[^\s)]|getFixedT|keyPrefix/.test(text);
  const usages = new (BUILTIN_LEXERS.TextLexer())({} as never).extract(text, file, context);
  return usages.map((usage) => ({ ...usage, inferred: true, keepOnly }));
}

function isUsage(usage: Usage | undefined): boolean {
  const key = usage?.key;
  return typeof key === 'string' || Array.isArray(key) || Array.isArray(key?.path);
}

/** A copy, just as the cache would give it. A key that is cut from a source would keep all of that in memory. */
function copyOf<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}

function detached(usages: Usage[]): Usage[] {
  return usages?.length === 0 ? usages : copyOf([usages].flat());
}

/** What the lexers of one file know of the others. */
export interface Project extends Pick<Tracer, 'nameOf' | 'heldSlots' | 'speller'> {
  read(file: string): Decoded | undefined;
  sharedNames: ReadonlySet<string>;
  areSlotsShared?: boolean;
}

export function lexFile(file: string, source: Decoded, lexers: Lexers, project: Project): FileScan {
  const scan: FileScan = { usages: [], diagnostics: [], sharedNames: [], reads: [] };
  const reads = new Set<string>();
  let lines: Lines | undefined;
  let garbled: [string, Decoded] | undefined = source.isValid ? undefined : [file, source];
  const pointAt = (offset: number): Point => ({ file, ...(lines ??= new Lines(source.text)).positionOf(offset) });
  const placeAt = (offset = 0, end?: number): Required<Place> => ({
    ...pointAt(offset),
    range: rangeFrom(offset, end),
  });
  const context: TracingContext = {
    sharedNames: project.sharedNames,
    read(path) {
      const other = isAbsolute(path) ? path : resolve(path);
      const decoded = project.read(other);
      reads.add(other);
      if (decoded && !decoded.isValid) garbled ??= [other, decoded];
      return decoded?.text;
    },
    list: listerOf((path) => context.read(path)),
    warn: (code, message, offset, end) => void scan.diagnostics.push(warning(code, message, placeAt(offset, end))),
    share: (name) => void scan.sharedNames.push(name),
    tracer: {
      areSlotsShared: project.areSlotsShared,
      nameOf: project.nameOf,
      heldSlots: project.heldSlots,
      speller: project.speller,
      setUp: ({ offset, ...setUp }) => void (scan.setUps ??= []).push(copyOf({ ...setUp, ...pointAt(offset) })),
      handOver: (handoff) => void (scan.handoffs ??= []).push(copyOf(handoff)),
    },
  };
  const extract = (): Usage[] => {
    try {
      const usages = lexers.for(file).flatMap((lexer) => detached(lexer.extract(source.text, file, context)));
      if (!usages.every(isUsage)) throw new Error('`extract` must return a list of usages, each with a `key`.');
      return usages;
    } catch (thrown) {
      const failure = failureOf(thrown, file, source.text);
      if (!failure && lexers.areOurs(file)) return readAsText(source.text, file, thrown, context);
      throw failure ?? new Failure(error('lexer', `A lexer failed on this file: ${messageOf(thrown)}`, { file }));
    }
  };
  collecting(scan.diagnostics, () => {
    for (const usage of extract()) {
      const { offset, end } = usage;
      // Bytes that don't decode are harmless in a comment, and a garbled text in a catalog.
      if (garbled && JSON.stringify(usage).includes('\uFFFD'))
        throw invalidEncoding(...garbled, source.isValid ? 0 : offset);
      scan.usages.push(Object.assign(usage, { offset: undefined, end: undefined }, placeAt(offset, end)));
    }
  });
  scan.reads = [...reads];
  return scan;
}
