import { flatText, HOLE } from '../../lexers/patterns';
import type { Config } from '../model/config';
import type { ReachRule } from '../model/key';
import type { LocatedUsage } from '../model/usage';
import { parseId, separatorsOf } from './suffixes';

/** Tells the plural and context forms of a key from other keys that start like it. */
export class Variants {
  /** `isNamed` is whether some code asks for a key by that very name. */
  constructor(
    private readonly config: Config,
    private readonly isNamed: (namespace: string, key: string) => boolean,
  ) {}

  withoutPlural(id: string): string {
    return parseId(id, this.config).stem;
  }

  /** Whether `key + suffix` is a plural form that is no key of its own. */
  isSpare(namespace: string, key: string, suffix: string): boolean {
    return !this.withoutPlural(suffix) && !this.isNamed(namespace, key + suffix);
  }

  /** Whether a usage of `key` reads `key + suffix`. What only unknown options could lead to, another usage may own. */
  isRead({ context, count }: LocatedUsage, rule: ReachRule, namespace: string, key: string, suffix: string): boolean {
    const { stem, kind, context: own } = parseId(suffix, this.config, '');
    const isCounted = !kind || count;
    if (typeof context === 'string' && own === context && isCounted) return true;
    if (!stem) return Boolean(isCounted) || (Boolean(rule.cardinal) && this.isSpare(namespace, key, suffix));
    if (!rule.anyContext || own === undefined || this.isNamed(namespace, key + stem)) return false;
    const [start = ''] = context === undefined ? [] : flatText(context).split(HOLE);
    return own.startsWith(start) && !this.isNamed(namespace, key + suffix);
  }

  /** What an id has after a key, up to the next level: a suffix, or nothing. */
  suffixAfter(key: string, id: string): string {
    const { keySeparator, pluralSeparator } = this.config;
    const rest = id.slice(key.length);
    const isApart =
      keySeparator && keySeparator !== pluralSeparator && keySeparator !== separatorsOf(this.config).context;
    return isApart ? (rest.split(keySeparator)[0] ?? '') : rest;
  }
}
