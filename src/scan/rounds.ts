import { resolve } from 'node:path';
import { group } from '../../lexers/group';
import { onDemand } from '../../lexers/on-demand';
import { nameIn } from '../../lexers/shared-names';
import { fileOf, NO_TRACER, type Speller } from '../../lexers/tracing';
import type { Source } from '../files/source';
import { collecting, type Diagnostic } from '../model/diagnostics';
import { roleOf } from '../model/roles';
import type { LocatedUsage } from '../model/usage';
import type { CachedFile, ScanCache } from './cache';
import { copyOf, emptyScan, type FileScan } from './file-scan';
import type { Inputs } from './inputs';
import { lexFile } from './lex-file';
import { indexOf } from './mentions/string-index';
import { Shared } from './shared';
import { Slots } from './slots';

/** The files that are lexed with a speller, and so never come from the cache. */
export interface Spelt {
  files: Pick<ReadonlySet<string>, 'has'>;
  speller: Speller;
  /** A file may be lexed again, once more is known. Only its last notes count. */
  onLex?(file: string): void;
}

export interface RoundOptions {
  spelt?: Spelt;
  /** Called before each file that the cache doesn't hold. `index` is its place among `total` in the first round. */
  onLex?(file: string, index?: number, total?: number): void;
  /** Called after each of those in the first round, for work that can use the file's syntax tree. */
  onLexed?(source: Source, usages: LocatedUsage[]): void;
}

/** A file is lexed in few rounds, and an edit that is undone finds its scans again. */
const MAX_LATER_SCANS = 6;

/** An error or a fault may not come again, as when the stack or the disk was the cause. */
function isPassing({ severity, code }: Diagnostic): boolean {
  return severity === 'error' || code === 'internal';
}

function isActive({ sharedNames, handoffs, usages }: FileScan): boolean {
  return sharedNames.length > 0 || handoffs !== undefined || usages.some((usage) => usage.handed);
}

/**
 * For each file, the names that no other one shares. It has seen what those stand for, so they are no news to it. That
 * doesn't hold for a method, as `texts.say`, which is told by its name alone.
 */
function ownNamesOf(news: { entry: string; file: string }[]): Map<string, Set<string>> {
  const own = new Map<string, Set<string>>();
  for (const [name, sharers] of group(news, ({ entry }) => nameIn(entry))) {
    const [file, other] = new Set(sharers.map((sharer) => sharer.file));
    if (file && !other && !name.includes('.')) own.set(file, (own.get(file) ?? new Set<string>()).add(name));
  }
  return own;
}

/**
 * Lexes every file once. Each later round lexes those again that hold a name which the one before shared, or a slot
 * that it put a `t` into. The rounds are the same whatever is cached: an earlier scan of a file stands in for lexing it
 * where all that this asked is answered as it was.
 */
export class Rounds {
  /** What is known of each file that it has scanned. */
  readonly cached = new Map<string, CachedFile>();
  private readonly shared: Shared;
  private readonly roles = new Map<string, string>();

  constructor(
    private readonly root: string,
    private readonly inputs: Inputs,
    private readonly cache: ScanCache,
    private readonly options: RoundOptions,
  ) {
    this.shared = new Shared(cache.root);
  }

  first(files: string[]): Map<string, FileScan> {
    const scanOf = (file: string, index: number): FileScan => {
      const cached = this.cache.of(file, this.inputs);
      this.cached.set(file, cached);
      if (cached.first && this.mayStandIn(file, cached.first)) return cached.first;
      this.options.onLex?.(file, index, files.length);
      const scan = this.lex(file, cached);
      if (this.isWorthKeeping(file, scan)) cached.first = scan;
      return scan;
    };
    return new Map(files.map((file, index) => [file, scanOf(file, index)]));
  }

  /** Brings `scans` to where no file has news for another. */
  later(scans: Map<string, FileScan>): Slots {
    const [{ shared }, { root }] = [this, this.cache];
    // Few files have anything to tell or to hear, and the rounds are many.
    const active = new Map([...scans].filter(([, scan]) => isActive(scan)));
    const order = onDemand(() => new Map([...scans.keys()].map((file, index) => [file, index])));
    const byOrder = ([a]: [string, FileScan], [b]: [string, FileScan]): number =>
      (order().get(a) ?? 0) - (order().get(b) ?? 0);
    let [users, searched] = [[] as string[], 0];
    for (;;) {
      const known = [...active].sort(byOrder);
      const news = known.flatMap(([file, { sharedNames }]) =>
        sharedNames.flatMap((entry) => (shared.entries.has(entry) ? [] : { entry, file })),
      );
      // A test or a story hands over any `t` that it has.
      const senders = known.filter(([file, { handoffs }]) => handoffs && this.roleOf(file) !== 'test');
      const slots = new Slots(
        senders.flatMap(([file, { handoffs = [] }]) => handoffs.map((item) => ({ ...item, file }))),
      );
      const held = slots.unread(active.values()).filter((slot) => !shared.holds(slot));
      if (!news.length && !held.length) return slots;
      const entries = new Set(news.map(({ entry }) => entry));
      shared.add(entries, held);
      shared.areSlotsShared = shared.holders.some((name) => scans.get(resolve(root, name))?.sharedNames.length);
      const holders = new Set(held.map((slot) => resolve(root, fileOf(slot))));
      const [usedIn, ownNames] = [this.cache.sharedNames.finderWith(entries, this.inputs), ownNamesOf(news)];
      // Most files use no shared name, and are known not to.
      if (this.cache.sharedNames.entries.length > searched) {
        searched = this.cache.sharedNames.entries.length;
        users = [];
        this.cached.forEach((cached, file) => usedIn(file, cached).length && scans.has(file) && users.push(file));
      }
      for (const file of new Set([...users, ...[...holders].filter((holder) => scans.has(holder))])) {
        const cached = this.cached.get(file) as CachedFile;
        const used = usedIn(file, cached);
        const isNews = (entry: string): boolean => entries.has(entry) && !ownNames.get(file)?.has(nameIn(entry));
        if (!holders.has(file) && !used.some(isNews)) continue;
        const scan = this.again(
          file,
          cached,
          used.some((entry) => shared.entries.has(entry)),
        );
        scans.set(file, scan);
        active.set(file, scan);
      }
    }
  }

  private roleOf(file: string): string {
    return this.roles.get(file) ?? (this.roles.set(file, roleOf(file, this.root)).get(file) as string);
  }

  private again(file: string, cached: CachedFile, usesSharedName: boolean): FileScan {
    const known = cached.later?.find(
      (scan) => scan.asked && this.shared.agreesWith(scan.asked, usesSharedName) && this.mayStandIn(file, scan),
    );
    if (known) return known;
    this.options.onLex?.(file);
    const scan = this.lex(file, cached, usesSharedName);
    if (this.isWorthKeeping(file, scan)) cached.later = [...(cached.later ?? []), scan].slice(-MAX_LATER_SCANS);
    return scan;
  }

  private mayStandIn(file: string, { dependencies }: FileScan): boolean {
    return !this.options.spelt?.files.has(file) && dependencies.every(this.inputs.holds);
  }

  private isWorthKeeping(file: string, { diagnostics }: FileScan): boolean {
    if (this.options.spelt?.files.has(file) || diagnostics.some(isPassing)) return false;
    this.cache.unsavedWork += 1;
    return true;
  }

  /** `usesSharedName` is left out in the first round. */
  private lex(file: string, cached: CachedFile, usesSharedName?: boolean): FileScan {
    const { inputs, shared } = this;
    const unread = emptyScan();
    const source = collecting(unread.diagnostics, () => inputs.source(file));
    if (!source) return unread;
    // The text is at hand now, and a later run that has to search for mentions would have to read it again.
    if (this.cache.isLasting) cached.strings ??= indexOf(source, inputs);
    const { spelt } = this.options;
    const speller = spelt?.files.has(file) ? spelt.speller : undefined;
    if (speller) spelt?.onLex?.(file);
    if (usesSharedName === undefined) {
      const scan = lexFile(source, inputs, { ...NO_TRACER, nameOf: shared.nameOf, sharedNames: new Set(), speller });
      this.options.onLexed?.(source, scan.usages);
      return scan;
    }
    const { others, asked } = shared.tell(usesSharedName, inputs.lexers.identityFor(file) === undefined);
    return { ...lexFile(source, inputs, { ...others, speller }), asked: copyOf(asked()) };
  }
}
