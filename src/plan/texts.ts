import { valueAt } from '../catalog/entries';
import { textIn } from '../catalog/entry-text';
import { type CatalogParts, type LocatedEntry, partsIn } from '../catalog/parts';
import type { CatalogFile } from '../catalog/read';
import { isTree, type CatalogValue } from '../catalog/tree';
import { readsAsName, readsAsText } from '../keys/address';
import { sourceText } from '../keys/new-value';
import { Plurals } from '../keys/plurals';
import type { Config } from '../model/config';
import type { Place } from '../model/diagnostics';
import type { Form, Key } from '../model/key';

/** What the catalogs hold under a name. This half of the index needs no usages. */
export class EntryTexts {
  private parts?: CatalogParts;

  constructor(
    readonly config: Config,
    private readonly given: CatalogFile[] | CatalogParts,
  ) {}

  get catalogs(): CatalogParts {
    return (this.parts ??= Array.isArray(this.given) ? partsIn(this.given, this.config) : this.given);
  }

  get files(): CatalogFile[] {
    return [...new Set(this.catalogs.parts.map(({ source }) => source))];
  }

  /** A config's own rules for forms are about the keys that the code names. */
  formsOf(key: Key, locale: string): Form[] {
    return key.usages.length ? this.config.formsOf(key, locale) : Plurals.of(locale, this.config).formsOf(key.plural);
  }

  textAt(locale: string, namespace: string, id: string): CatalogValue | undefined {
    const separator = this.config.keySeparator || '.';
    const entries = this.catalogs.of(locale, namespace, id)?.entries;
    const entry = entries?.find(id);
    const array = entry ? undefined : entries?.arrayAround(id, separator);
    if (!array) return textIn(valueAt(entry), this.config);
    const step = (value: CatalogValue | undefined, name: string): CatalogValue | undefined =>
      Array.isArray(value) ? value[Number(name)] : isTree(value) ? value.get(name) : undefined;
    return id.slice(array.id.length).split(separator).slice(1).reduce(step, valueAt(array));
  }

  /** All that a locale holds, by key, whatever the namespace. */
  textsOf(locale: string): Map<string, CatalogValue | undefined> {
    const texts = new Map<string, CatalogValue | undefined>();
    for (const part of this.catalogs.parts.filter(({ bundles }) => bundles.some((bundle) => bundle.locale === locale)))
      for (const entry of part.entries.leaves) if (!part.isForeign(entry)) texts.set(entry.id, valueAt(entry));
    return texts;
  }

  /**
   * Whether the source locale has just the key for a text, as a placeholder. A plain word such as `min` may be its own
   * text, and is once someone has translated it. So is a name such as `Node.js` that another locale has too.
   */
  isUnwritten(key: Key): boolean {
    const { placeholders, useKeysAsDefaultValue, sourceLocale, locales } = this.config;
    if (!placeholders || useKeysAsDefaultValue || readsAsText(key.name)) return false;
    const textsIn = (locale: string): CatalogValue[] =>
      this.formsOf(key, locale).flatMap(({ suffix }) => this.textAt(locale, key.namespace, key.stem + suffix) || []);
    const own = textsIn(sourceLocale);
    if (!own.includes(key.name)) return false;
    const others = locales.filter((locale) => locale !== sourceLocale).flatMap(textsIn);
    if (readsAsName(key.name)) return !others.includes(key.name);
    return placeholders.avoidsBlanks && !others.length && own.every((text) => text === key.name);
  }

  /** What a form is translated from: the source locale's nearest form, or else the text in the code. */
  sourceOf(key: Key, form: Form): string | undefined {
    const { config } = this;
    const last = this.formsOf(key, config.sourceLocale).at(-1) ?? form;
    const texts = [form.suffix, last.suffix, '']
      .map((suffix) => this.textAt(config.sourceLocale, key.namespace, key.stem + suffix))
      .filter((text) => text !== key.name || !this.isUnwritten(key));
    return [...texts, sourceText(config, key, form)].find(
      (text): text is string => typeof text === 'string' && text !== '',
    );
  }

  /** The entry whose key or value a cursor touches. An object is none: its members are. */
  entryAt(file: string, offset: number): LocatedEntry | undefined {
    for (const part of this.catalogs.parts.filter(({ source }) => source.document.path === file)) {
      const entry = part.entries.leaves.find((leaf) => {
        const range = part.rangesOf(leaf)?.member;
        return range && range.start <= offset && offset <= range.end && !part.isForeign(leaf);
      });
      if (entry) return { part, entry };
    }
    return undefined;
  }

  /** The entry's place in its catalog, if it is there. */
  placeOf(locale: string, namespace: string, id: string): Place {
    return this.catalogs.of(locale, namespace, id)?.placeOf(id) ?? { file: this.config.output(locale, namespace) };
  }
}
