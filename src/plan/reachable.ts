import { onDemand } from '../../lexers/on-demand';
import { type Entry, valueAt } from '../catalog/entries';
import type { CatalogPart, CatalogParts } from '../catalog/parts';
import { hasContent, isTree, stringsIn, type CatalogValue } from '../catalog/tree';
import { Plurals } from '../keys/plurals';
import type { KeyStore } from '../keys/store';
import type { Config } from '../model/config';
import type { ReachRule } from '../model/key';

/** The entries that the program can reach, and those that come back from `_old` without being asked for by name. */
export class Reachable {
  private readonly shaped = new Map<CatalogPart, boolean>();
  private readonly readArrays = new Set<Entry>();
  /** Catalogs that hold just what the code names never ask. */
  private readonly reach = onDemand(() => this.store.newReach());

  constructor(
    private readonly config: Config,
    private readonly store: KeyStore,
    private readonly catalogs: CatalogParts,
  ) {
    for (const part of catalogs.parts) this.findReadArrays(part);
  }

  /** Whether the program can reach it, or other entries depend on it. */
  has(part: CatalogPart, entry: Entry): boolean {
    return this.reaches(part, entry) || part.isPinned(entry);
  }

  /**
   * Entries of `_old` that a returning usage reaches: its `_zero`, its subtree, the keys of its pattern. A usage that
   * already has entries in the catalog brings nothing back, or an entry that someone deleted would return.
   */
  returning(part: CatalogPart): Entry[] {
    const candidates = part.old.leaves.filter((entry) => this.mayReturn(part, entry));
    if (!candidates.length) return [];
    const filled = part.entries.leaves.filter((entry) => hasContent(valueAt(entry)));
    const served = new Set(filled.flatMap((entry) => this.rulesFor(part, entry)));
    return candidates.filter(
      (entry) => this.readArrays.has(entry) || this.rulesFor(part, entry).some((rule) => !served.has(rule)),
    );
  }

  private mayReturn(part: CatalogPart, oldEntry: Entry): boolean {
    const present = part.entries.get(oldEntry.id);
    return hasContent(valueAt(oldEntry)) && (isTree(present) || !hasContent(present)) && this.reaches(part, oldEntry);
  }

  private rulesFor({ bundles }: CatalogPart, { id }: Entry): ReachRule[] {
    return bundles.flatMap(({ locale, namespace }) => [
      ...this.reach().rulesFor(namespace, id, Plurals.of(locale, this.config)),
    ]);
  }

  reachesKey({ bundles }: Pick<CatalogPart, 'bundles'>, id: string): boolean {
    return bundles.some(({ locale, namespace }) =>
      this.reach().reaches(namespace, id, Plurals.of(locale, this.config)),
    );
  }

  private reaches(part: CatalogPart, entry: Entry): boolean {
    const { template, keySeparator } = this.config;
    // The description of an entry that is an object stays with its text.
    const field = entry.outer && (template?.textField ?? (entry.name === 'description' && this.messageFieldOf(part)));
    const text = field && entry.parent.has(field) ? `${entry.outer?.id}${keySeparator}${field}` : undefined;
    return (
      this.readArrays.has(entry) || this.reachesKey(part, entry.id) || Boolean(text && this.reachesKey(part, text))
    );
  }

  /** A catalog in the shape of a browser extension's, whose calls name the field themselves: `t('pay.message')`. */
  private messageFieldOf(part: CatalogPart): string | undefined {
    const values = (): CatalogValue[] => [...part.entries.tree.values()];
    const isShaped =
      this.shaped.get(part) ??
      (Boolean(this.config.placeholders) && values().every((value) => isTree(value) && value.has('message')));
    this.shaped.set(part, isShaped);
    return isShaped ? 'message' : undefined;
  }

  /** An array stays whole if any item of it is read: removing one would renumber the rest. */
  private findReadArrays(part: CatalogPart): void {
    const separator = this.config.keySeparator;
    if (!separator) return;
    for (const entry of [...part.entries.leaves, ...part.old.leaves]) {
      if (!Array.isArray(valueAt(entry))) continue;
      const isRead = part.bundles.some(({ namespace }) => this.reach().reachesBelow(namespace, entry.id + separator));
      if (isRead) this.readArrays.add(entry);
    }
  }

  /** Texts that stay keep the keys that they name with `$t()`, and those may name more. */
  followNesting(staysAnyway: (part: CatalogPart, entry: Entry) => boolean): void {
    const nests = (value: CatalogValue | undefined): boolean =>
      typeof value === 'string' ? this.store.nests(value) : stringsIn(value).some(nests);
    const pending = new Map<Entry, { part: CatalogPart; isOld: boolean }>();
    const byId = new Map<string, Entry[]>();
    for (const part of this.catalogs.parts) {
      for (const entries of [part.entries, part.old]) {
        for (const entry of entries.leaves) {
          if (!nests(valueAt(entry))) continue;
          pending.set(entry, { part, isOld: entries === part.old });
          byId.set(entry.id, [...(byId.get(entry.id) ?? []), entry]);
        }
      }
    }
    for (let size = Infinity; pending.size < size;) {
      size = pending.size;
      // Going straight on to the keys that a text names keeps a long chain from taking a pass for each link.
      const queue = [...pending.keys()];
      for (const entry of queue) {
        const { part, isOld } = pending.get(entry) ?? {};
        if (!part || !(isOld ? this.mayReturn(part, entry) : staysAnyway(part, entry) || this.has(part, entry)))
          continue;
        pending.delete(entry);
        const names = stringsIn(valueAt(entry)).flatMap((text) => this.reach().addNested(this.store.nestedIn(text)));
        for (const name of names) queue.push(...(byId.get(String(name)) ?? []));
      }
      if (pending.size < size) for (const part of this.catalogs.parts) this.findReadArrays(part);
    }
  }
}
