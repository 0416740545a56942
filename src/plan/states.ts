import { group } from '../../lexers/group';
import { pathOf, type Slot, valueAt } from '../catalog/entries';
import { isTree, type Value } from '../catalog/tree';
import type { KeyStore } from '../keys/store';
import type { Config } from '../model/config';
import type { Mention, MentionSearch } from '../model/mention';
import type { CatalogEditors, NamespaceEditor } from './editors';
import { type Doubt, type Look, Mentioned } from './mentioned';
import { Reachable } from './reachable';
import { RequiredEntries } from './required';

/**
 * `used`: a usage names it. `reachable`: a pattern, variant, subtree, fallback or `$t()` can lead to it.
 * `mentioned`: a source holds a whole string that could name it. Only an `unused` entry is ever removed.
 */
export type State = 'used' | 'reachable' | 'mentioned' | 'unused';

/** What the code asks for, and the way to look for what else it mentions. */
export interface Evidence {
  store: KeyStore;
  search: MentionSearch;
}

interface Entry {
  editor: NamespaceEditor;
  slot: Slot;
}

function idsOf(id: string, value: Value | undefined, separator: string | false): string[] {
  if (!separator || !(Array.isArray(value) || isTree(value))) return [id];
  return [id, ...[...value.entries()].flatMap(([name, item]) => idsOf(id + separator + name, item, separator))];
}

/** The one place that decides the state of an entry. */
export class States {
  readonly required: RequiredEntries;
  readonly reachable: Reachable;
  private readonly store: KeyStore;
  private readonly mentions = new Map<Slot, Mention>();
  /** The entries that are neither used nor mentioned, if any of them may be unused. */
  private readonly unspoken: Map<NamespaceEditor, Entry[]>;

  /** Mentions are looked for only where they decide about a removal, unless `isComplete` asks for all. */
  constructor(
    private readonly config: Config,
    { store, search }: Evidence,
    editors: CatalogEditors,
    isComplete = false,
  ) {
    this.store = store;
    this.required = new RequiredEntries(config, store.keys, editors);
    this.reachable = new Reachable(config, store, editors);
    const staysAnyway = (editor: NamespaceEditor, slot: Slot): boolean =>
      this.required.in(editor).has(slot.id) || this.mentions.has(slot) || this.isProtected(editor, slot);
    this.reachable.followNesting(staysAnyway);
    const unnamed = editors.parts.flatMap((editor) => {
      const required = this.required.in(editor);
      const isOpen = (slot: Slot): boolean => !required.has(slot.id) && (isComplete || !this.isProtected(editor, slot));
      return editor.entries.leaves.filter(isOpen).map((slot) => ({ editor, slot }));
    });
    // What earlier clues find is the cheapest evidence, so it comes first.
    const recalled = unnamed.length && !isComplete ? search(new Set()) : [];
    const open = recalled.length ? this.withoutMentioned(unnamed, () => recalled) : unnamed;
    const isReached = ({ editor, slot }: Entry): boolean => this.reachable.has(editor, slot);
    // Once the files have to be read, they are searched for the reachable entries too, for the next run to recall.
    const unspoken = open.every(isReached) ? [] : this.withoutMentioned(open, (clues) => search(clues()));
    this.unspoken = group(unspoken, ({ editor }) => editor);
    if (this.mentions.size) this.reachable.followNesting(staysAnyway);
  }

  of(editor: NamespaceEditor, slot: Slot): State {
    if (this.required.in(editor).has(slot.id)) return 'used';
    if (this.reachable.has(editor, slot)) return 'reachable';
    return this.mentions.has(slot) ? 'mentioned' : 'unused';
  }

  mentionOf(editor: NamespaceEditor, slot: Slot): Mention | undefined {
    return this.of(editor, slot) === 'mentioned' ? this.mentions.get(slot) : undefined;
  }

  /** The unused entries, but for those that the config protects. */
  removable(editor: NamespaceEditor): Slot[] {
    const slots = (this.unspoken.get(editor) ?? []).map(({ slot }) => slot);
    return slots.filter((slot) => this.of(editor, slot) === 'unused' && !this.isProtected(editor, slot));
  }

  /** A namespace that no code names is left alone, and so is such a section. */
  isManaged(editor: NamespaceEditor): boolean {
    if (editor.prefix) return this.required.in(editor).size > 0;
    return editor.bundles.some(
      ({ namespace }) => this.store.namespaces.has(namespace) || this.config.storage.listed.includes(namespace),
    );
  }

  isKeptByConfig(editor: NamespaceEditor, slot: Slot): boolean {
    return editor.bundles.some(({ locale, namespace }) =>
      this.config.keepRemoved(locale, namespace, slot.id, () => pathOf(slot)),
    );
  }

  /** Notes the mentions of these entries, and gives back those that have none. */
  private withoutMentioned(entries: Entry[], look: Look): Entry[] {
    if (!entries.length) return entries;
    // One doubt stands for the same entry in all locales.
    const doubts = new Map<string, Doubt & { slots: Slot[] }>();
    for (const { editor, slot } of entries) {
      const ids = idsOf(slot.id, valueAt(slot), this.config.keySeparator);
      for (const { namespace } of editor.bundles) {
        const name = `${namespace}\0${ids.join('\0')}`;
        if (!doubts.get(name)?.slots.push(slot)) doubts.set(name, { namespace, ids, slots: [slot] });
      }
    }
    for (const [{ slots }, mention] of new Mentioned(this.config, this.store).find([...doubts.values()], look))
      for (const slot of slots) this.mentions.set(slot, mention);
    return entries.filter(({ slot }) => !this.mentions.has(slot));
  }

  private isProtected(editor: NamespaceEditor, slot: Slot): boolean {
    return !this.isManaged(editor) || this.isKeptByConfig(editor, slot);
  }
}
