import type { Text } from '../../lexers/contract';
import { ANY_TEXT } from '../../lexers/patterns';
import type { Config } from '../model/config';
import type { PluralKind, ReachRule } from '../model/key';
import type { Address } from './address';
import { PatternSet } from './pattern-set';
import type { Plurals } from './plurals';
import { separatorsOf } from './suffixes';

export const EVERY_VARIANT: ReachRule = { cardinal: true, ordinal: true, anyContext: true, subtree: true };

export const NO_VARIANT: ReachRule = {};

const KINDS: PluralKind[] = ['cardinal', 'ordinal'];

class Rules {
  private readonly byName = new Map<string, ReachRule>();
  private readonly byPattern = new Map<string, ReachRule>();
  private readonly patterns = new PatternSet<ReachRule>();
  private indexPrefixes?: Set<string>;

  /** False if the rule says nothing new. */
  add(name: Text, rule: ReachRule): boolean {
    const [rules, id] = typeof name === 'string' ? [this.byName, name] : [this.byPattern, JSON.stringify(name)];
    let known = rules.get(id);
    let isNew = !known;
    if (!known) {
      rules.set(id, (known = {}));
      this.indexPrefixes = undefined;
      if (typeof name !== 'string') this.patterns.add(name, known);
    }
    if (rule === NO_VARIANT) return isNew;
    for (const flag of Object.keys(rule) as (keyof ReachRule)[]) {
      if (rule[flag] && !known[flag]) isNew = known[flag] = true;
    }
    return isNew;
  }

  /** Whether some name or pattern goes on from `prefix` with an index. */
  hasIndexAfter(prefix: string): boolean {
    this.indexPrefixes ??= new Set(
      [...this.byName.keys()].flatMap((name) =>
        [...name.matchAll(/(?<!\d)\d/g)].map(({ index }) => name.slice(0, index)),
      ),
    );
    return this.indexPrefixes.has(prefix) || this.patterns.mayStartWith(`${prefix}0`);
  }

  of(name: string): ReachRule[] {
    const rule = this.byName.get(name);
    const matching = this.patterns.matching(name);
    return rule ? [rule, ...matching] : matching;
  }
}

/** All that the running program can reach, whether or not it is ever created. */
export class Reach {
  private readonly byNamespace = new Map<string, Rules>();
  private readonly everywhere = new Rules();

  constructor(private readonly config: Pick<Config, 'keySeparator' | 'contextSeparator'>) {}

  /** A namespace that is known only by a pattern may be any. False if the rule says nothing new. */
  add(namespace: Text, name: Text, rule: ReachRule): boolean {
    if (typeof namespace !== 'string') return this.everywhere.add(name, rule);
    const rules = this.byNamespace.get(namespace) ?? new Rules();
    this.byNamespace.set(namespace, rules);
    return rules.add(name, rule);
  }

  /**
   * Adds the keys that a text names with `$t()`, and tells which of them are new. They inherit the namespace, count and
   * context of whichever call led to the text, so every variant is reached in every namespace.
   */
  addNested(addresses: Address[]): Text[] {
    return addresses
      .filter(({ namespace, name, isQualified }) => this.add(isQualified ? namespace : ANY_TEXT, name, EVERY_VARIANT))
      .map(({ name }) => name);
  }

  /** The rules by which the program reaches an entry. They come lazily: the first one is often enough. */
  *rulesFor(namespace: string, id: string, plurals: Plurals): Generator<ReachRule> {
    const { keySeparator } = this.config;
    yield* this.variantRules(namespace, id, plurals);
    for (
      let end = keySeparator ? id.lastIndexOf(keySeparator) : 0;
      end > 0;
      end = id.lastIndexOf(keySeparator || '', end - 1)
    ) {
      for (const rule of this.variantRules(namespace, id.slice(0, end), plurals)) if (rule.subtree) yield rule;
    }
  }

  reaches(namespace: string, id: string, plurals: Plurals): boolean {
    return !this.rulesFor(namespace, id, plurals).next().done;
  }

  /** Whether the program may read an item of the array whose items' keys start with `prefix`. */
  reachesBelow(namespace: string, prefix: string): boolean {
    return Boolean(this.byNamespace.get(namespace)?.hasIndexAfter(prefix)) || this.everywhere.hasIndexAfter(prefix);
  }

  private *variantRules(namespace: string, id: string, plurals: Plurals): Generator<ReachRule> {
    const own = this.byNamespace.get(namespace);
    const rulesOf = (name: string): ReachRule[] => [...(own?.of(name) ?? []), ...this.everywhere.of(name)];
    yield* rulesOf(id);
    for (const kind of KINDS) {
      for (const suffix of plurals.suffixesOf(kind)) {
        if (id.endsWith(suffix)) yield* rulesOf(id.slice(0, -suffix.length)).filter((rule) => rule[kind]);
      }
    }
    const separator = separatorsOf(this.config).context;
    for (let end = id.indexOf(separator, 1); end > 0; end = id.indexOf(separator, end + 1)) {
      yield* rulesOf(id.slice(0, end)).filter((rule) => rule.anyContext);
    }
  }
}
