import { type Entry, valueAt } from '../catalog/entries';
import { hasText, textIn } from '../catalog/entry-text';
import { hasLeaves, isSame, isTree, type CatalogValue } from '../catalog/tree';
import { ancestorsOf, isProse } from '../keys/address';
import { sourceText } from '../keys/new-value';
import type { Diagnostic } from '../model/diagnostics';
import type { Key } from '../model/key';
import type { NamespaceEditor } from './editors';
import { firstValue, type Planning } from './first-value';
import type { RequiredEntry } from './required';
import { holdsEntries, mayReadObject, objectKeyWarning } from './unfit-keys';

/** Brings one catalog in step with the code. */
export class Merge {
  /** The keys that have gained an entry, and those that were to get one and are better off without. */
  readonly filled = new Set<Key>();
  readonly leftOut = new Set<Key>();
  private readonly required: Map<string, RequiredEntry>;
  private readonly diagnostics: Diagnostic[] = [];
  /** The entries that hold their key as a placeholder. */
  private readonly unwritten = new Set<string>();

  constructor(
    private readonly planning: Planning,
    readonly editor: NamespaceEditor,
  ) {
    this.required = planning.required.in(editor);
  }

  /** Every catalog does this before any is filled, so that a text can move from one to another. */
  removeUnused(): void {
    const { editor, required } = this;
    const { config, states } = this.planning;
    const returning = states.isNamed(editor) ? config.reuse.restored(() => states.reachable.returning(editor)) : [];
    for (const entry of states.removable(editor)) editor.remove(entry);
    for (const entry of returning) if (!required.has(entry.id)) this.bringBack(entry);
  }

  fill(): Diagnostic[] {
    const { editor, required } = this;
    const { config, texts } = this.planning;
    // Asked before any form is filled, since all of a plural's forms tell.
    if (editor.bundles.some(({ locale }) => locale === config.sourceLocale))
      for (const { id, key } of required.values())
        if (textIn(editor.entries.get(id), config) === key.name && texts.isUnwritten(key)) this.unwritten.add(id);
    required.forEach((wanted) => {
      const entry = editor.entries.find(wanted.id);
      if (this.isOpen(wanted, entry)) this.provide(wanted, entry);
    });
    this.planning.config.order.placeAdded(editor.entries, required.keys());
    return this.diagnostics;
  }

  private set(id: string, value: CatalogValue, isFlat: boolean): void {
    this.editor.entries.set(
      id,
      value,
      isFlat,
      (ancestor) =>
        this.required.has(ancestor) && !mayReadObject(this.required.get(ancestor)?.key, this.planning.config),
    );
  }

  private bringBack({ id }: Entry): void {
    const { editor, planning } = this;
    const { keySeparator } = planning.config;
    const owners = ancestorsOf(id, keySeparator).flatMap((ancestor) => this.required.get(ancestor)?.key ?? []);
    const existing = editor.entries.find(id);
    if (
      owners.some((key) => planning.required.staleInOld.has(key)) ||
      (isTree(valueAt(existing)) && hasLeaves(valueAt(existing))) ||
      (existing && editor.isPinned(existing))
    )
      return;
    const value = editor.takeOld(id);
    if (value === undefined) return;
    this.set(id, value, !keySeparator || isProse(id, keySeparator));
    editor.note('restored', id);
  }

  /** Whether the catalog has no text for it yet, and has room for one. */
  private isOpen(wanted: RequiredEntry, entry: Entry | undefined): boolean {
    const { id, key } = wanted;
    const { editor } = this;
    const { config, required } = this.planning;
    const value = valueAt(entry);
    if (holdsEntries(value, config)) {
      this.diagnostics.push(...objectKeyWarning(config, required, editor, wanted));
      return false;
    }
    const hasNoText = !hasText(value, config) || this.unwritten.has(id);
    if (entry) return (hasNoText || required.isReset(wanted)) && !editor.isPinned(entry);
    return !editor.entries.arrayAround(id) && !(mayReadObject(key, config) && required.isParent(editor, id));
  }

  private canRestore({ id, key }: RequiredEntry): boolean {
    const { config, required } = this.planning;
    const value = this.editor.old.get(id);
    const fits = !isTree(value) || mayReadObject(key, config) || Boolean(config.template) || !config.keySeparator;
    return fits && hasText(value, config) && !required.staleInOld.has(key);
  }

  private provide(wanted: RequiredEntry, entry: Entry | undefined): void {
    const { editor, planning } = this;
    const { config } = planning;
    const { id, key } = wanted;
    const before = valueAt(entry);
    if (this.canRestore(wanted)) {
      this.set(id, editor.takeOld(id) ?? null, key.isFlat);
      return editor.note('restored', id, key.namespace);
    }
    // An object whose entries have all gone to `_old` makes way for the text.
    const isMissing = !entry || (isTree(before) && !hasLeaves(before) && !mayReadObject(key, config));
    const isReset = entry && planning.required.isReset(wanted);
    const isOpenToDefault = this.unwritten.has(id) || (before === '' && config.fillsEmpty(wanted.locale, id));
    const gainsDefault = isOpenToDefault && sourceText(config, key, wanted.form);
    if (!isMissing && !isReset && !gainsDefault) return;
    const value = firstValue(planning, editor, wanted);
    if (value === undefined && isReset) editor.remove(entry);
    if (value === undefined) this.leftOut.add(key);
    if (value === undefined || isSame(before, value)) return;
    if (isReset) editor.backUp(entry);
    this.set(id, value, key.isFlat);
    this.filled.add(key);
    editor.invented.add(id);
    editor.note(isMissing ? 'added' : 'updated', id, key.namespace);
  }
}
