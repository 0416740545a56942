import { BUILTIN_LEXERS } from '../../lexers/builtin';
import { type LexerContext, type Range, SourceError, type Usage } from '../../lexers/contract';
import type { Tracer, TracingContext } from '../../lexers/tracing';
import { invalidEncoding } from '../files/decode';
import { Outdated } from '../files/frozen';
import type { Source } from '../files/source';
import { collecting, error, errorIn, Failure, messageOf, type Place, warning } from '../model/diagnostics';
import { copyOf, emptyScan, type FileScan } from './file-scan';
import type { Inputs } from './inputs';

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
  const usages = new (BUILTIN_LEXERS.TextLexer())({} as never).extract(text, file, {
    ...context,
    warn: () => undefined,
  });
  return usages.map((usage) => ({ ...usage, inferred: true }));
}

function isUsage(usage: Usage | undefined): boolean {
  const key = usage?.key;
  return typeof key === 'string' || Array.isArray(key) || Array.isArray(key?.path);
}

function detached(usages: Usage[]): Usage[] {
  return usages?.length === 0 ? usages : copyOf([usages].flat());
}

/** What the lexers of one file know of the others. */
export type Others = Omit<Tracer, 'setUp' | 'handOver'> & Pick<LexerContext, 'sharedNames'>;

export function lexFile(source: Source, inputs: Inputs, { sharedNames, ...others }: Others): FileScan {
  const { path: file } = source;
  const { lexers } = inputs;
  const scan = emptyScan();
  const { dependencies, read, list } = inputs.noting();
  let outdated: Outdated | undefined;
  const placeAt = (offset = 0, end?: number): Required<Place> => ({
    ...source.placeAt(offset),
    range: rangeFrom(offset, end),
  });
  const context: TracingContext = {
    sharedNames,
    read(path) {
      try {
        return read(path);
      } catch (thrown) {
        // A lexer might swallow it.
        if (thrown instanceof Outdated) outdated = thrown;
        throw thrown;
      }
    },
    list,
    warn: (code, message, offset, end) => void scan.diagnostics.push(warning(code, message, placeAt(offset, end))),
    share: (name) => void scan.sharedNames.push(name),
    tracer: {
      ...others,
      setUp: ({ offset, ...setUp }) => void (scan.setUps ??= []).push(copyOf({ ...setUp, ...source.placeAt(offset) })),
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
      if (!failure && lexers.identityFor(file) !== undefined) return readAsText(source.text, file, thrown, context);
      throw failure ?? new Failure(error('lexer', `A lexer failed on this file: ${messageOf(thrown)}`, { file }));
    }
  };
  collecting(scan.diagnostics, () => {
    const usages = extract();
    const imported = [...dependencies].map(({ path, globs }) => (globs ? undefined : inputs.imported(path).source));
    const garbled = [source, ...imported].find((item) => item && !item.isValid);
    for (const usage of usages) {
      const { offset, end } = usage;
      // Bytes that don't decode are harmless in a comment, and a garbled text in a catalog.
      if (garbled && JSON.stringify(usage).includes('\uFFFD'))
        throw invalidEncoding(garbled.path, garbled, source.isValid ? 0 : offset);
      scan.usages.push(Object.assign(usage, { offset: undefined, end: undefined }, placeAt(offset, end)));
    }
  });
  if (outdated) throw outdated;
  scan.dependencies = [...dependencies];
  return scan;
}
