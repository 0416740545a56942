import { relative, resolve } from 'node:path';
import { group } from '../../lexers/group';
import { nameIn, SharedNames } from '../../lexers/shared-names';
import { fileOf, type SlotId, type Speller } from '../../lexers/tracing';
import { collecting } from '../model/diagnostics';
import { roleOf } from '../model/roles';
import type { ScanCache } from './cache';
import { type FileScan, type Lexers, lexFile, type Project } from './lex-file';
import { Slots } from './slots';
import type { Sources } from './sources';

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
 * that it put a `t` into.
 */
export class Rounds {
  private readonly project: Project & { sharedNames: Set<string>; heldSlots: Set<SlotId> };
  private round = 0;

  constructor(
    private readonly root: string,
    private readonly lexers: Lexers,
    private readonly sources: Sources,
    private readonly cache?: ScanCache,
    speller?: Speller,
  ) {
    const nameOf = (file: string): string => relative(root, file);
    this.project = { read: sources.read, sharedNames: new Set(), heldSlots: new Set(), nameOf, speller };
    cache?.refresh();
    cache?.startRound(0, []);
  }

  /** `onLex` is called before each file that the cache doesn't hold. */
  first(files: string[], onLex?: (index: number) => void): Map<string, FileScan> {
    const scans = new Map<string, FileScan>();
    for (const [index, file] of files.entries()) {
      const scan = this.cached(file, () => {
        onLex?.(index);
        return this.lex(file);
      });
      if (scan) scans.set(file, scan);
    }
    return scans;
  }

  /** Brings `scans` to where no file has news for another. */
  later(scans: Map<string, FileScan>): Slots {
    const { sharedNames, heldSlots } = this.project;
    for (;;) {
      const known = [...scans.values()];
      // A test or a story hands over any `t` that it has.
      const slots = new Slots(
        [...scans].flatMap(([file, { handoffs }]) => (handoffs && roleOf(file, this.root) !== 'test' ? handoffs : [])),
      );
      const news = [...scans].flatMap(([file, scan]) =>
        scan.sharedNames.filter((entry) => !sharedNames.has(entry)).map((entry) => ({ entry, file })),
      );
      const names = new Set(news.map(({ entry }) => entry));
      const held = slots.unread(known.flatMap(({ usages }) => usages)).filter((slot) => !heldSlots.has(slot));
      if (!names.size && !held.length) return slots;
      this.round += 1;
      for (const name of names) sharedNames.add(name);
      for (const slot of held) heldSlots.add(slot);
      const areSlotsShared = [...heldSlots].some((slot) => scans.get(this.holderOf(slot))?.sharedNames.length);
      this.project.areSlotsShared = areSlotsShared;
      // A name comes as often as it is shared, which tells whether it is one file's own.
      this.cache?.startRound(this.round, [...news.map(({ entry }) => entry), ...held, `\0${areSlotsShared}`]);
      const holders = new Set(held.map((slot) => this.holderOf(slot)));
      const [shared, ownNames] = [new SharedNames(names), ownNamesOf(news)];
      for (const file of scans.keys()) {
        const scan = this.cached(file, () =>
          holders.has(file)
            ? this.lex(file)
            : names.size
              ? this.lex(file, (text) => shared.mayBeUsedIn(text, ownNames.get(file)))
              : null,
        );
        if (scan) scans.set(file, scan);
      }
    }
  }

  private holderOf(slot: SlotId): string {
    return resolve(this.root, fileOf(slot));
  }

  private cached(file: string, scan: () => FileScan | null): FileScan | null {
    const known = this.cache?.get(file, this.round);
    if (known !== undefined) return known;
    const fresh = scan();
    this.cache?.set(file, this.round, fresh);
    return fresh;
  }

  /** Null for a file that is not wanted. */
  private lex(file: string, isWanted?: (text: string) => boolean): FileScan | null {
    const unread: FileScan = { usages: [], diagnostics: [], sharedNames: [], reads: [] };
    const source = collecting(unread.diagnostics, () => this.sources.input(file));
    if (source && isWanted && !isWanted(source.text)) return null;
    return source ? lexFile(file, source, this.lexers, this.project) : unread;
  }
}
