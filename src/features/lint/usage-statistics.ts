import { type Destination, type Need, NEEDS } from './places';
import type { Reading, Tally } from './reading';

/** What a project's own code shows: a prop or a function that is given `t(…)` somewhere takes text everywhere. */
export class UsageStatistics {
  private readonly tallies = new Map<string, Tally>();
  readonly keyNames = new Set<string>();
  readonly sites = new Set<string>();

  constructor(readings: Iterable<Reading>) {
    for (const { tallies, keyNames, sites } of readings) {
      for (const name of keyNames) this.keyNames.add(name);
      for (const site of sites) this.sites.add(site);
      for (const [id, translated, code] of tallies) {
        const [before, codeBefore] = this.tallies.get(id) ?? [0, 0];
        this.tallies.set(id, [before + translated, codeBefore + code]);
      }
    }
  }

  /** Whether this very kind of place gets translations elsewhere, and so no keys. */
  isTranslated({ ids: [id = ''] }: Destination): boolean {
    return Boolean(this.tallies.get(id)?.[0]);
  }

  needOf({ need, ids }: Destination): Need {
    for (const [index, id] of ids.entries()) {
      const [translated = 0, code = 0] = this.tallies.get(id) ?? [];
      if (!translated) continue;
      // One `key={t(…)}` doesn't make text of every key. Nor does a place that mostly holds names take single words.
      if (need === NEEDS.never) return index === 0 && !code && !id.startsWith('.') ? NEEDS.mixed : need;
      return Math.min(need, translated >= code ? NEEDS.likely : NEEDS.mixed) as Need;
    }
    return need;
  }
}
