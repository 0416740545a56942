import { ancestorsOf, isProse } from '../keys/address';
import type { Key } from '../keys/key';
import { sourceText } from '../keys/new-value';
import { type Diagnostic, quote, warning } from '../report/diagnostics';
import type { CatalogDraft } from '../catalog/draft';
import { type Slot, valueAt } from '../catalog/entries';
import { hasText, textIn } from '../catalog/entry-text';
import { firstValue, type Planning } from './first-value';
import type { Need } from './needs';
import { hasLeaves, isSame, isTree, type Value } from '../catalog/tree';

/** Brings one catalog in step with the code. */
export class Merge {
  private readonly needs: Map<string, Need>;
  private readonly diagnostics: Diagnostic[] = [];
  private parents?: Set<string>;

  constructor(
    private readonly planning: Planning,
    private readonly draft: CatalogDraft,
  ) {
    this.needs = planning.needs.in(draft);
  }

  /** Every catalog does this before any is filled, so that a text can move from one to another. */
  removeUnused(): void {
    const { draft, needs } = this;
    const { states } = this.planning;
    const returning = states.isManaged(draft) ? states.reachable.returning(draft) : [];
    for (const slot of states.removable(draft)) draft.remove(slot);
    for (const slot of returning) if (!needs.has(slot.id)) this.bringBack(slot);
  }

  fill(): Diagnostic[] {
    const { draft, needs } = this;
    needs.forEach((need) => {
      const slot = draft.entries.find(need.id);
      if (this.isOpen(need, slot)) this.provide(need, slot);
    });
    if (this.planning.config.conventions.followsSourceOrder) draft.entries.placeAdded([...needs.keys()]);
    return this.diagnostics;
  }

  private mayReadObject(key: Key | undefined): boolean {
    return Boolean(key?.readsObject || key?.isOpen || this.planning.config.returnObjects);
  }

  private set(id: string, value: Value, isFlat: boolean): void {
    this.draft.entries.set(
      id,
      value,
      isFlat,
      (ancestor) => this.needs.has(ancestor) && !this.mayReadObject(this.needs.get(ancestor)?.key),
    );
  }

  private bringBack({ id }: Slot): void {
    const { draft, planning } = this;
    const { keySeparator } = planning.config;
    const owners = ancestorsOf(id, keySeparator).flatMap((ancestor) => this.needs.get(ancestor)?.key ?? []);
    const existing = draft.entries.find(id);
    if (
      owners.some((key) => planning.needs.staleInOld.has(key)) ||
      (isTree(valueAt(existing)) && hasLeaves(valueAt(existing))) ||
      (existing && draft.isPinned(existing))
    )
      return;
    const value = draft.takeOld(id);
    if (value === undefined) return;
    this.set(id, value, !keySeparator || isProse(id, keySeparator));
    draft.note('restored', id);
  }

  /** Whether the catalog has no text for it yet, and has room for one. */
  private isOpen(need: Need, slot: Slot | undefined): boolean {
    const { id, key, locale } = need;
    const { draft } = this;
    const { config, needs } = this.planning;
    const value = valueAt(slot);
    if (slot && isTree(value) && textIn(value, config) === value && hasLeaves(value)) {
      const message = `${quote(id)} is an object in the catalog, so this call gets no text. Pass returnObjects, or rename the key.`;
      const isMistake =
        !this.mayReadObject(key) &&
        !config.template &&
        !config.conventions.keepsObjects &&
        locale === config.primaryLocale &&
        !this.isParent(id);
      if (isMistake)
        this.diagnostics.push(warning('object-key', message, key.usages[0], { file: draft.file.source.document.path }));
      return false;
    }
    if (slot) return (!hasText(value, config) || needs.isReset(need)) && !draft.isPinned(slot);
    return !draft.entries.arrayAround(id) && !(this.mayReadObject(key) && this.isParent(id));
  }

  private isParent(id: string): boolean {
    this.parents ??= new Set(
      [...this.needs.values()].flatMap((need) =>
        ancestorsOf(need.id, !need.key.isFlat && this.planning.config.keySeparator),
      ),
    );
    return this.parents.has(id);
  }

  private canRestore({ id, key }: Need): boolean {
    const { config, needs } = this.planning;
    const value = this.draft.old.get(id);
    const fits = !isTree(value) || this.mayReadObject(key) || Boolean(config.template) || !config.keySeparator;
    return fits && hasText(value, config) && !needs.staleInOld.has(key);
  }

  private provide(need: Need, slot: Slot | undefined): void {
    const { draft, planning } = this;
    const { config } = planning;
    const { id, key } = need;
    const before = valueAt(slot);
    if (this.canRestore(need)) {
      this.set(id, draft.takeOld(id) ?? null, key.isFlat);
      return draft.note('restored', id, key.namespace);
    }
    // An object whose entries have all gone to `_old` makes way for the text.
    const isMissing = !slot || (isTree(before) && !hasLeaves(before) && !this.mayReadObject(key));
    const isReset = slot && planning.needs.isReset(need);
    const gainsDefault = before === '' && config.fillsEmpty(need.locale) && sourceText(config, key, need.form);
    if (!isMissing && !isReset && !gainsDefault) return;
    const value = firstValue(planning, draft, need);
    if (value === undefined && isReset) draft.remove(slot);
    if (value === undefined || isSame(before, value)) return;
    if (isReset) draft.backUp(slot);
    this.set(id, value, key.isFlat);
    draft.invented.add(id);
    draft.note(isMissing ? 'added' : 'updated', id, key.namespace);
  }
}
