import { relative, sep } from 'node:path';
import { nameIn } from '../../lexers/shared-names';
import { fileOf, type SlotId } from '../../lexers/tracing';
import type { Asked } from './file-scan';
import type { Others } from './lex-file';

/** What the files of a scan have told each other so far. It only grows. */
export class Shared {
  /** Names, each perhaps with a prop. */
  readonly entries = new Set<string>();
  areSlotsShared = false;
  private readonly names = new Set<string>();
  private readonly slots = new Map<string, SlotId[]>();
  private readonly fileNames = new Map<string, string>();

  constructor(private readonly root: string) {}

  /** The files that have a held slot, by their names. */
  get holders(): string[] {
    return [...this.slots.keys()];
  }

  readonly nameOf = (file: string): string => {
    let name = this.fileNames.get(file);
    if (name !== undefined) return name;
    name = file.startsWith(this.root + sep) ? file.slice(this.root.length + 1) : relative(this.root, file);
    this.fileNames.set(file, name);
    return name;
  };

  holds(slot: SlotId): boolean {
    return this.slotsIn(fileOf(slot)).includes(slot);
  }

  add(entries: Iterable<string>, slots: SlotId[]): void {
    for (const entry of entries) {
      this.entries.add(entry);
      this.names.add(nameIn(entry));
    }
    for (const slot of slots) this.slots.set(fileOf(slot), [...this.slotsIn(fileOf(slot)), slot].sort());
  }

  /** What a file's lexers get, and the record of what they ask of it. `seesAll`: one of them is the user's. */
  tell(usesSharedName: boolean, seesAll: boolean): { others: Others; asked: () => Asked } {
    const [names, slots] = [new Map<string, boolean>(), new Map<string, SlotId[]>()];
    const { areSlotsShared, nameOf } = this;
    const others: Others = {
      ...{ usesSharedName, areSlotsShared, nameOf, sharedNames: this.entries },
      isShared: (name) => names.set(name, this.names.has(name)).get(name) as boolean,
      heldSlotsIn: (file) => slots.set(nameOf(file), this.slotsIn(nameOf(file))).get(nameOf(file)) as SlotId[],
    };
    const asked = (): Asked => ({
      ...{ usesSharedName, areSlotsShared, names: [...names], slots: [...slots] },
      ...(seesAll && { allNames: this.allNames() }),
    });
    return { others, asked };
  }

  /** Whether all would be answered as it was. */
  agreesWith(asked: Asked, usesSharedName: boolean): boolean {
    return (
      asked.usesSharedName === usesSharedName &&
      asked.areSlotsShared === this.areSlotsShared &&
      asked.names.every(([name, isShared]) => this.names.has(name) === isShared) &&
      asked.slots.every(([file, held]) => held.join('\0') === this.slotsIn(file).join('\0')) &&
      (asked.allNames === undefined || asked.allNames === this.allNames())
    );
  }

  private slotsIn(fileName: string): SlotId[] {
    return this.slots.get(fileName) ?? [];
  }

  private allNames(): string {
    return [...this.entries].sort().join('\0');
  }
}
