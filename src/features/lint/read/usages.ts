import type { Range } from '../../../../lexers/contract';
import type { LocatedUsage } from '../../../model/usage';

/** What a reading depends on of one usage. Plain data. */
export type UsageSite = Pick<LocatedUsage, 'range' | 'keyRange' | 'isWrapped' | 'quiet'>;

export function sitesOf(usages: readonly LocatedUsage[]): UsageSite[] {
  // A call has a usage for each key and each `t` that it may get.
  const sites = new Map<string, UsageSite>();
  for (const { range, keyRange, isWrapped, quiet } of usages)
    sites.set(`${range.start} ${range.end} ${keyRange?.start} ${isWrapped} ${quiet}`, {
      range,
      keyRange,
      isWrapped,
      quiet,
    });
  return [...sites.values()];
}

/** Tells which calls and elements of a file translate, by what its lexers found. Ranges are those of the file. */
export class FileUsages {
  /** Calls in a chain share their start, and a lexer may leave out the `this.` in front, but no two share their end. */
  private readonly byEnd = new Map<number, UsageSite>();
  private readonly byStart = new Map<number, UsageSite>();

  constructor(sites: readonly UsageSite[]) {
    // Where a call may be of a `t` or of a wrapper, the `t` counts.
    for (const site of sites.toSorted((a, b) => Number(!a.isWrapped) - Number(!b.isWrapped))) {
      this.byStart.set(site.range.start, site);
      if (site.range.start < site.range.end) this.byEnd.set(site.range.end, site);
    }
  }

  /**
   * The usage of a call that gives the text of its first argument. A wrapper's does, if it takes its key there and
   * not in a list or an object.
   */
  ofCall(call: Range, key: Range | undefined): UsageSite | undefined {
    const site = this.byEnd.get(call.end) ?? this.withoutEndAt(call.start);
    if (!site || !key || site.range.start < call.start) return undefined;
    const { start = key.start } = site.keyRange ?? {};
    // In `keys.map(t)`, the key stands in front.
    return (site.isWrapped ? start === key.start && !site.quiet : start >= key.start) ? site : undefined;
  }

  /** Whether a `<Trans>` starts here, under whatever name. */
  isTrans({ start }: Range): boolean {
    const site = this.byStart.get(start);
    return site !== undefined && !site.isWrapped;
  }

  /** A lexer of the user's need not tell where a usage ends. */
  private withoutEndAt(start: number): UsageSite | undefined {
    const site = this.byStart.get(start);
    return site?.range.end === start ? site : undefined;
  }
}
