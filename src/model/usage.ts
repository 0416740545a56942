import type { Usage } from '../../lexers/contract';
import type { Diagnostic, Place } from './diagnostics';
import type { MentionSearch } from './mention';

export type LocatedUsage = Omit<Usage, 'offset'> &
  Required<Place> & {
    /** The name that a replaced tool gave the key. */
    formerName?: string;
  };

export interface Scan {
  files: string[];
  usages: LocatedUsage[];
  diagnostics: Diagnostic[];
  mentions(isCatalog: (file: string) => boolean): MentionSearch;
}
