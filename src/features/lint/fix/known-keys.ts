import { valueAt } from '../../../catalog/entries';
import { textIn } from '../../../catalog/entry-text';
import { type CatalogParts, partsIn } from '../../../catalog/parts';
import { readCatalogs } from '../../../catalog/read';
import { hasContent } from '../../../catalog/tree';
import { ancestorsOf, isProse } from '../../../keys/address';
import type { Config } from '../../../model/config';
import type { Key } from '../../../model/key';
import type { Snapshot } from '../../../project/snapshot';

/** In place of the text of a name that holds something else, such as other keys. */
const NO_TEXT = Symbol('no text');

function idOf(namespace: string, name: string): string {
  return `${namespace}\0${name}`;
}

/** Every name that a new key could run into: in any catalog, in an `_old` file, or only in the code so far. */
export class KnownKeys {
  private constructor(
    private readonly snapshot: Snapshot,
    /** The source language's text for each name. Undefined if it has none yet. */
    private readonly texts = new Map<string, string | typeof NO_TEXT | undefined>(),
    private readonly leaves = new Set<string>(),
    private readonly namespaces = new Set<string>(),
  ) {}

  static of(snapshot: Snapshot): KnownKeys {
    const known = new KnownKeys(snapshot);
    known.addCatalogs(snapshot.index.catalogs);
    return known.with(snapshot.store.keys);
  }

  /** A copy that knows these keys too. */
  with(keys: Key[]): KnownKeys {
    const known = new KnownKeys(this.snapshot, new Map(this.texts), new Set(this.leaves), new Set(this.namespaces));
    for (const { namespace, name, defaultValue } of keys) known.add(namespace, name, defaultValue || undefined);
    return known;
  }

  /** Of two texts for one name, the first counts. */
  add(namespace: string, name: string, text?: string | typeof NO_TEXT): void {
    const id = idOf(namespace, name);
    this.texts.set(id, this.texts.get(id) ?? text);
    this.leaves.add(id);
    for (const parent of this.parentsOf(name)) this.texts.set(idOf(namespace, parent), NO_TEXT);
  }

  textOf(namespace: string, name: string): string | undefined {
    const text = this.texts.get(idOf(namespace, name));
    return text === NO_TEXT ? undefined : text;
  }

  /** Whether the name can stand for this text. One that has no text yet can only if it is the text. */
  allows(namespace: string, name: string, text: string): boolean {
    // No code names it yet, but it may have an `_old` file, or share a file with others.
    if (!this.namespaces.has(namespace))
      this.addCatalogs(partsIn(readCatalogs(this.snapshot.files, this.config, [namespace], []), this.config));
    this.namespaces.add(namespace);
    const id = idOf(namespace, name);
    if (!this.texts.has(id)) return !this.parentsOf(name).some((parent) => this.isLeaf(namespace, parent));
    return this.texts.get(id) === text || (this.texts.get(id) === undefined && name === text);
  }

  isLeaf(namespace: string, name: string): boolean {
    return this.leaves.has(idOf(namespace, name));
  }

  private get config(): Config {
    return this.snapshot.config;
  }

  private addCatalogs({ parts }: CatalogParts): void {
    const { config } = this;
    for (const { bundles, entries, old } of parts) {
      for (const { locale, namespace } of bundles) {
        this.namespaces.add(namespace);
        for (const leaf of [...entries.leaves, ...old.leaves]) {
          const entry = config.template && leaf.outer ? leaf.outer : leaf;
          const text = locale === config.sourceLocale ? textIn(valueAt(entry), config) : undefined;
          this.add(namespace, entry.id, !hasContent(text) ? undefined : typeof text === 'string' ? text : NO_TEXT);
        }
      }
    }
  }

  private parentsOf(name: string): string[] {
    const { keySeparator } = this.config;
    return keySeparator && !isProse(name, keySeparator) ? ancestorsOf(name, keySeparator) : [];
  }
}
