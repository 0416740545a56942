import type { TracedUsage } from '../../lexers/tracing';
import type { LocatedSetUp } from './app-options';
import type { Diagnostic, Place } from './diagnostics';
import type { MentionSearch } from './mention';

export type LocatedUsage = Omit<TracedUsage, 'offset' | 'end'> &
  Required<Place> & {
    /** The name that a replaced tool gave the key. */
    formerName?: string;
    /** That of its instance, where it is not the config's. */
    fallbackNS?: string[];
    /** Its instance has no default namespace, so only a key that names one is found. */
    hasNoNamespace?: boolean;
  };

export interface Scan {
  files: string[];
  usages: LocatedUsage[];
  setUps: LocatedSetUp[];
  diagnostics: Diagnostic[];
  mentions(isCatalog: (file: string) => boolean): MentionSearch;
  /** The other paths that a file's usages were worked out from, whether they exist or not. */
  dependenciesOf(file: string): string[];
  /** Those of them that hand it a `t`. */
  sendersTo(file: string): string[];
}

/** A scan that no source has a part in. */
export function scanOf(usages: LocatedUsage[]): Scan {
  return {
    files: [],
    usages,
    setUps: [],
    diagnostics: [],
    mentions: () => () => [],
    dependenciesOf: () => [],
    sendersTo: () => [],
  };
}
