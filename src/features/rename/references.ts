import { escapeRegExp, flatText, HOLE } from '../../../lexers/patterns';
import { nestedUsages, nestedVariables, nestingsOf } from '../../keys/nesting';
import type { Config } from '../../model/config';
import { FILE_START, type Place } from '../../model/diagnostics';
import type { Lookup, Lookups } from '../../project/key-index/lookups';
import type { KeyName } from './names';
import type { Renaming } from './renaming';

/** A text that may hold `$t()`, the namespace that it is read in, and whether it is leaving that. */
export interface Holder {
  text: string;
  namespace: string;
  isLeaving?: boolean;
  place(): Place;
}

/** Rewrites the keys that texts name with `$t()`. */
export class References {
  /** The entries that some text names. */
  readonly reached: KeyName[] = [];
  /** The variables whose value some text takes for a key. */
  readonly variables = new Set<string>();
  /** Those that can't follow the rename. */
  readonly stuck: { place: Place; entry: KeyName }[] = [];
  /** One for each prefix, or a reference would be renamed twice. */
  private readonly syntaxes: Config['interpolation'][];

  constructor(
    private readonly lookups: Lookups,
    private readonly renaming: Renaming,
  ) {
    this.syntaxes = nestingsOf(lookups.config).filter(
      (own, index, all) => all.findIndex(({ nestingPrefix }) => nestingPrefix === own.nestingPrefix) === index,
    );
  }

  rewrite(holder: Holder): string {
    return this.syntaxes.reduce((text, syntax) => {
      if (!text.includes(syntax.nestingPrefix)) return text;
      for (const name of nestedVariables(text, syntax)) this.variables.add(name);
      return text
        .split(syntax.nestingPrefix)
        .map((piece, index) => (index ? this.rewritePiece(piece, holder, syntax) : piece))
        .join(syntax.nestingPrefix);
    }, holder.text);
  }

  /** `piece` starts with the key of a reference. */
  private rewritePiece(piece: string, holder: Holder, interpolation: Config['interpolation']): string {
    const { lookups, renaming } = this;
    const { namespaceSeparator, defaultNamespace } = lookups.config;
    const [usage] = nestedUsages(interpolation.nestingPrefix + piece, interpolation);
    // It is looked up with the `t` of the call, which most often has the text's namespace, or else the default one.
    const scope = { namespace: usage?.namespace ?? holder.namespace, keptNamespaces: [defaultNamespace] };
    const [lookup] = usage ? lookups.of({ ...usage, ...scope, file: '', ...FILE_START }) : [];
    if (!usage || !lookup) return piece;
    this.reached.push(...lookup.entries);
    const stranded = renaming.strandedBy(lookup);
    const wanted = renaming.wantedBy(lookup) ?? this.heldInPlace(lookup, holder);
    if (stranded) this.stuck.push({ place: holder.place(), entry: stranded });
    if (!wanted || stranded) return piece;
    const written = flatText(usage.key as string | string[]);
    const isNamed =
      lookup.address.isQualified || (usage.namespace === undefined && this.needsNamespace(wanted, lookup));
    const spelt = isNamed ? `${wanted.namespace}${namespaceSeparator}${wanted.key}` : wanted.key;
    const [oldHead = '', newHead = ''] = [written, spelt].map((text) => text.split(HOLE)[0]);
    let result = piece.replace(oldHead, () => newHead);
    if (usage.namespace === renaming.from.namespace && !isNamed) {
      const option = new RegExp(`(ns\\\\?["']\\s*:\\s*\\\\?["'])${escapeRegExp(usage.namespace)}`);
      result = result.replace(option, (_, start: string) => start + wanted.namespace);
    }
    const [reread] = nestedUsages(interpolation.nestingPrefix + result, interpolation);
    const [address] = reread ? lookups.store.lookupOf(reread).addresses : [];
    // i18next reads quotes and brackets in a reference as its options do, in pairs.
    const isPlain = String(newHead.match(/['"()]/g)) === String(oldHead.match(/['"()]/g));
    if (isPlain && address && flatText(address.name) === wanted.key && address.isQualified === isNamed) return result;
    this.stuck.push({ place: holder.place(), entry: lookup.entries[0] ?? renaming.from });
    return piece;
  }

  /** A text that moves to another namespace has to say where the keys are that it leaves behind. */
  private heldInPlace({ address, entries, homes, key }: Lookup, { isLeaving, namespace }: Holder): KeyName | undefined {
    const staysBehind = isLeaving && !address.isQualified && entries.length > 0 && homes[0] === namespace;
    return staysBehind ? { namespace, key } : undefined;
  }

  /** Calls of a moved key may keep their `t`, so only a namespace that is renamed whole goes without saying. */
  private needsNamespace(wanted: KeyName, lookup: Lookup): boolean {
    const { renaming } = this;
    return (
      renaming.changesNamespace && !renaming.isOfNamespace && (lookup.entries.length > 0 || wanted.key !== lookup.key)
    );
  }
}
