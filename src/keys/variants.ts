import { escapeRegExp, flatText, HOLE } from '../../lexers/patterns';
import { lookupRulesOf } from './message-format';
import { pluralSuffixOf } from './plurals';
import type { Config } from '../model/config';
import type { Rule } from '../model/key';
import type { LocatedUsage } from '../model/usage';

/** Tells the plural and context forms of a key from other keys that start like it. */
export class Variants {
  private readonly plural: RegExp;
  private readonly contextSeparator: string;

  /** `isNamed` is whether some code asks for a key by that very name. */
  constructor(
    private readonly config: Config,
    private readonly isNamed: (namespace: string, key: string) => boolean,
  ) {
    const separator = escapeRegExp(config.pluralSeparator || '_');
    const current = pluralSuffixOf(config).source;
    const older = config.compatibilityJSON === 'v3' ? `|${separator}[0-5]` : '';
    this.plural = lookupRulesOf(config).hasSuffixes ? new RegExp(`(?:${current}|_plural${older})$`) : /(?!)/;
    this.contextSeparator = config.contextSeparator || '_';
  }

  withoutPlural(id: string): string {
    return id.replace(this.plural, '');
  }

  /** Whether `key + suffix` is a plural form that is no key of its own. */
  isSpare(namespace: string, key: string, suffix: string): boolean {
    return !this.withoutPlural(suffix) && !this.isNamed(namespace, key + suffix);
  }

  /** Whether a usage of `key` reads `key + suffix`. What only unknown options could lead to, another usage may own. */
  isRead({ context, count }: LocatedUsage, rule: Rule, namespace: string, key: string, suffix: string): boolean {
    const stem = this.withoutPlural(suffix);
    const isCounted = stem === suffix || count;
    if (typeof context === 'string' && stem === this.contextSeparator + context && isCounted) return true;
    if (!stem) return Boolean(isCounted) || (Boolean(rule.cardinal) && this.isSpare(namespace, key, suffix));
    if (!rule.anyContext || !stem.startsWith(this.contextSeparator) || this.isNamed(namespace, key + stem))
      return false;
    const [start = ''] = context === undefined ? [] : flatText(context).split(HOLE);
    return stem.startsWith(this.contextSeparator + start) && !this.isNamed(namespace, key + suffix);
  }

  /** What an id has after a key, up to the next level: a suffix, or nothing. */
  suffixAfter(key: string, id: string): string {
    const { keySeparator, pluralSeparator } = this.config;
    const rest = id.slice(key.length);
    const isApart = keySeparator && keySeparator !== pluralSeparator && keySeparator !== this.contextSeparator;
    return isApart ? (rest.split(keySeparator)[0] ?? '') : rest;
  }
}
