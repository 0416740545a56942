import type { Usage } from '../../lexers/contract';
import type { Place } from './diagnostics';
import type { LocatedUsage } from './usage';

export type PluralKind = 'cardinal' | 'ordinal';

export interface Form {
  /** What is added to the key, such as `_one`. */
  suffix: string;
  category?: Intl.LDMLPluralRule;
  /** Suffixes whose text a new entry of this form starts from, best first. */
  seeds: string[];
}

/** The key of an entry, in its namespace. */
export interface QualifiedKey {
  namespace: string;
  key: string;
}

/** One thing to translate. A catalog holds it as one entry, or as one for each plural form. */
export interface Key {
  namespace: string;
  /** As the code names it, with its prefix. */
  name: string;
  context?: string;
  /** The name with its context: what a plural suffix is added to. */
  stem: string;
  plural?: PluralKind;
  isFlat: boolean;
  /** Whether the code asks for an object or an array. */
  readsObject: boolean;
  /** Whether every usage has options that are known only at run time, so that any variant may be the one it needs. */
  isOpen: boolean;
  /** Whether no usage shows which namespace and prefix its `t` has. */
  isGuessed?: boolean;
  /** What the runtime tries next: other namespaces, or the last of a list of keys. */
  fallbacks: { namespace: string; stem: string }[];
  /** Those of single usages, where they differ. */
  ownFallbacks?: Key['fallbacks'][];
  defaultValue?: string;
  hasRuntimeDefault?: boolean;
  /** The fixed options of all its usages; of two values, the first. */
  options: NonNullable<Usage['options']>;
  usages: LocatedUsage[];
  /** For a key with no usage: where a string of the sources could name it. */
  mention?: Place;
}

/** Which entries around a name the program can read, besides the name itself. */
export interface ReachRule {
  cardinal?: boolean;
  ordinal?: boolean;
  anyContext?: boolean;
  subtree?: boolean;
}
