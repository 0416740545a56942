import { partsOf } from '../../lexers/patterns';
import { cluesFor } from '../../lexers/strings/clues';
import { ancestorsOf } from '../keys/address';
import { lookupRulesOf } from '../keys/message-format';
import { PatternSet } from '../keys/pattern-set';
import type { KeyStore } from '../keys/store';
import { parseId, separatorsOf } from '../keys/suffixes';
import type { Config } from '../model/config';
import type { Mention, MentionSearch } from '../model/mention';

/** An entry that no usage leads to. `ids` are the keys that read it: its own, and those of an array's items. */
export interface RemovalCandidate {
  namespace: string;
  ids: string[];
}

const ONE_WORD = /^[\p{L}\p{N}]+$/u;
/** The suffixes of older formats and of intervals. */
const OTHER_PLURAL = /^(?:interval|(?:plural\D)?\d+)$/;

/** The mentions that a search gave, made ready for matching. */
class MentionIndex {
  readonly strings = new Map<string, Mention>();
  /** Patterns that start with a whole segment. */
  readonly heads = new PatternSet<Mention>();
  /** Patterns that start with a hole, without that hole. */
  readonly tails = new PatternSet<Mention>();
  readonly prefixes = new Set<string>();

  constructor(mentions: Mention[], keySeparator: string, separators: string[]) {
    const startsWithSegment = (start: string): boolean =>
      start.endsWith(keySeparator) ||
      separators.some((separator) => /^\S+$/.test(start.slice(0, Math.max(0, start.indexOf(separator)))));
    for (const mention of mentions) {
      const { text, isPrefix } = mention;
      const [start = '', ...rest] = partsOf(text);
      // A path such as `form.errors` that is no key itself is there for keys to be joined to.
      if (!rest.length && (isPrefix || start.includes(keySeparator))) this.prefixes.add(start);
      if (!rest.length) this.strings.set(start, this.strings.get(start) ?? mention);
      else if (!start) this.tails.add(rest, mention);
      else if (startsWithSegment(start)) this.heads.add([start, ...rest], mention);
    }
  }
}

/** Tells which string of the sources could name an entry. */
export class Mentioned {
  private readonly keySeparator: string;
  private readonly suffixSeparators: string[];
  private readonly readsObjects: boolean;

  constructor(
    private readonly config: Config,
    private readonly store: KeyStore,
  ) {
    // i18next joins a prefix to its key with a dot, even where keys are flat.
    this.keySeparator = config.keySeparator || '.';
    const { context, plural } = separatorsOf(config);
    this.suffixSeparators = [...new Set([context, plural])];
    this.readsObjects =
      config.returnObjects ||
      Boolean(config.template) ||
      (lookupRulesOf(config).returnsObjects && store.runtimeKeys.length > 0) ||
      store.runtimeKeys.some(({ options = {} }) => options.returnObjects || 'joinArrays' in options);
  }

  find<Given extends RemovalCandidate>(candidates: Given[], search: MentionSearch): Map<Given, Mention> {
    const found = new Map<Given, Mention>();
    const separators = [this.keySeparator, this.config.namespaceSeparator || ':', ...this.suffixSeparators, '-'];
    const prefixes = new Set(this.store.keyPrefixes);
    const bareKeys = new Set(candidates.flatMap(({ ids }) => ids.map((id) => parseId(id, this.config).stem)));
    // A `t` that is only handed on has no usage to tell its prefix, so a search may bring more of those.
    for (let open = candidates, known = -1; open.length && prefixes.size > known;) {
      known = prefixes.size;
      const names = open.map((candidate) => this.namesOf(candidate, prefixes));
      const doubts = open.map((candidate) => this.doubtsOf(candidate, bareKeys));
      const rests = doubts.flat().map(({ rest }) => rest);
      const index = new MentionIndex(search(this.cluesOf(names, rests)), this.keySeparator, separators);
      open = open.filter((candidate, at) => {
        const idle = doubts[at]?.filter(
          ({ rest, ending }) => !index.strings.has(rest) && !index.tails.matching(ending).length,
        );
        const telling = names[at]?.filter((name) => !idle?.some(({ word }) => word === name));
        const mention = this.mentionOf(candidate, telling ?? [], index);
        if (mention) found.set(candidate, mention);
        return !mention;
      });
      for (const parent of open.flatMap((candidate) => this.parentsOf(candidate)))
        if (index.prefixes.has(parent)) prefixes.add(parent);
    }
    return found;
  }

  /**
   * Where no call has a context, `Shed` is hardly the key of `Shed_Title`. It counts only if the rest is mentioned too, or
   * if `Shed` is an entry whose call we don't see either.
   */
  private doubtsOf(
    { ids }: RemovalCandidate,
    bareKeys: ReadonlySet<string>,
  ): { word: string; ending: string; rest: string }[] {
    const { context } = separatorsOf(this.config);
    if (this.store.mayHaveContexts || context === this.keySeparator) return [];
    return ids.flatMap((id) => {
      const { stem } = parseId(id, this.config);
      const word = stem.slice(0, Math.max(0, stem.indexOf(context)));
      const ending = stem.slice(word.length);
      const rest = ending.slice(context.length);
      return ONE_WORD.test(word) && !bareKeys.has(word) && !OTHER_PLURAL.test(rest) ? { word, ending, rest } : [];
    });
  }

  private cluesOf(names: string[][], strings: string[]): Set<string> {
    const clues = new Set(strings);
    for (const name of new Set(names.flat())) {
      for (const clue of cluesFor(name)) clues.add(clue);
      for (const parent of ancestorsOf(name, this.keySeparator)) if (!parent.includes(' ')) clues.add(parent);
    }
    return clues;
  }

  private parentsOf({ ids }: RemovalCandidate): string[] {
    return ids.flatMap((id) => ancestorsOf(id, this.keySeparator));
  }

  /** The key, and what is left of it without its context and plural suffixes. */
  private stemsOf(id: string): string[] {
    const stems = [id];
    const lastSegment = id.lastIndexOf(this.keySeparator) + 1;
    for (const separator of this.suffixSeparators) {
      const from = separator === this.keySeparator ? 1 : Math.max(1, lastSegment);
      for (let end = id.lastIndexOf(separator); end >= from; end = id.lastIndexOf(separator, end - 1))
        stems.push(id.slice(0, end));
    }
    return stems;
  }

  /** All that `t` could be given to read the entry, the likeliest first. */
  private namesOf(candidate: RemovalCandidate, prefixes: ReadonlySet<string>): string[] {
    const { keySeparator } = this;
    const { namespaceSeparator } = this.config;
    const ids = this.readsObjects ? [...candidate.ids, ...this.parentsOf(candidate)] : candidate.ids;
    const stems = ids.flatMap((id) => this.stemsOf(id));
    // Code that builds keys at run time may split a whole path into namespace and key by itself.
    const joiners = new Set([namespaceSeparator, this.store.runtimeKeys.length > 0 && keySeparator]);
    const qualified = [...joiners].flatMap((joiner) =>
      joiner ? stems.map((stem) => candidate.namespace + joiner + stem) : [],
    );
    const rests = (prefixes.size ? stems : []).flatMap((stem) =>
      ancestorsOf(stem, keySeparator)
        .filter((parent) => prefixes.has(parent))
        .map((parent) => stem.slice(parent.length + keySeparator.length)),
    );
    return [...qualified, ...stems, ...rests];
  }

  private mentionOf(
    { namespace }: RemovalCandidate,
    names: string[],
    { strings, heads, tails }: MentionIndex,
  ): Mention | undefined {
    // `${base}.title` names a key where some string is the rest of it, and `${ns}:title` in any namespace.
    const byTail = (name: string): Mention | undefined =>
      [namespace, ...ancestorsOf(name, this.keySeparator).filter((parent) => strings.has(parent))]
        .filter((start) => name.startsWith(start))
        .flatMap((start) => tails.matching(name.slice(start.length)))[0];
    for (const match of [(name: string) => strings.get(name), (name: string) => heads.matching(name)[0], byTail]) {
      for (const name of names) {
        const mention = match(name);
        if (mention) return mention;
      }
    }
    return undefined;
  }
}
