import { group } from '../../lexers/group';
import type { Config } from '../config/config';
import { defaultFor, type Key } from '../keys/key';
import { CATEGORIES, type Form, Plurals } from '../keys/plurals';
import type { CatalogDraft, Drafts } from '../catalog/draft';
import type { Entries } from '../catalog/entries';
import { hasText, textIn } from '../catalog/entry-text';
import type { Section } from '../catalog/shelf';
import type { Value } from '../catalog/tree';

/** An entry that a catalog should have. */
export interface Need {
  id: string;
  key: Key;
  form: Form;
  locale: string;
}

/** Which entries each catalog needs, as decided from the catalogs before any is edited. */
export class Needs {
  /** With `resetDefaultValueLocale`: keys whose default in the code has just changed. */
  private readonly changedKeys = new Set<Key>();
  /** Those, and keys whose texts in `_old` are from before such a change. */
  readonly staleInOld = new Set<Key>();
  private readonly keysByNamespace: Map<string, Key[]>;
  private readonly byDraft = new Map<CatalogDraft, Map<string, Need>>();

  constructor(
    private readonly config: Config,
    keys: Key[],
    private readonly drafts: Drafts,
  ) {
    const placed = keys.flatMap((key) => this.placed(key) ?? []);
    this.keysByNamespace = group(placed, (key) => key.namespace);
    this.compareWithCode();
  }

  isReset({ key, locale }: Need): boolean {
    return (
      this.changedKeys.has(key) && (this.config.resetsTranslations || locale === this.config.resetDefaultValueLocale)
    );
  }

  in(draft: CatalogDraft): Map<string, Need> {
    const needs = this.byDraft.get(draft) ?? this.inSections(draft, draft.sections);
    this.byDraft.set(draft, needs);
    return needs;
  }

  private inSections(draft: CatalogDraft, sections: Section[]): Map<string, Need> {
    const needs = new Map<string, Need>();
    for (const { locale, namespace } of sections) {
      for (const key of this.keysByNamespace.get(namespace) ?? []) {
        for (const form of this.config.formsOf(key, locale)) {
          const id = key.stem + form.suffix;
          if (this.config.split && this.drafts.of(locale, namespace, id) !== draft) continue;
          const rival = needs.get(id);
          // A form that the code names outright has its own default.
          if (!rival || (rival.key.plural && !key.plural && key.defaultValue)) needs.set(id, { id, key, form, locale });
        }
      }
    }
    return needs;
  }

  /** What a locale holds for a key, in any form, at one place of its lookup. */
  valuesAt({ namespace, stem }: Key['fallbacks'][number], key: Key, locale: string): (Value | undefined)[] {
    const draft = this.drafts.of(locale, namespace, stem);
    return ['', ...this.config.formsOf(key, locale).map((form) => form.suffix)].map((suffix) =>
      draft?.written(stem + suffix),
    );
  }

  /** A key lives in the first place of its lookup at which the primary locale has it; failing that, in the first. */
  placed(key: Key): Key | undefined {
    if (key.isOpen && !key.plural && this.isPluralOnly(key)) return undefined;
    if (!key.fallbacks.length) return key;
    const holdsKey = (place: Key['fallbacks'][number]): boolean =>
      this.valuesAt(place, key, this.config.primaryLocale).some((value) => value !== undefined);
    const home = [key, ...key.fallbacks].find(holdsKey) ?? key;
    if (home.stem !== key.stem) return undefined;
    return home === key
      ? key
      : { ...key, namespace: home.namespace, fallbacks: key.fallbacks.slice(key.fallbacks.indexOf(home) + 1) };
  }

  /** Plural forms with no bare key show that the options which we can't see hold a count. */
  private isPluralOnly({ namespace, stem }: Key): boolean {
    const draft = this.drafts.of(this.config.primaryLocale, namespace, stem);
    const suffixes = Plurals.of(this.config.primaryLocale, this.config).suffixesOf('cardinal');
    return (
      !draft?.entries.find(stem) &&
      suffixes.some(
        (suffix) => draft?.entries.find(stem + suffix) || hasText(draft?.old.get(stem + suffix), this.config),
      )
    );
  }

  private compareWithCode(): void {
    const locale = this.config.resetDefaultValueLocale;
    for (const draft of locale ? this.drafts.parts : []) {
      const sections = draft.sections.filter((section) => section.locale === locale);
      const needs = sections.flatMap((section) => [...this.inSections(draft, [section]).values()]);
      for (const key of this.differingFromCode(needs, draft.entries)) this.changedKeys.add(key);
      for (const key of this.differingFromCode(needs, draft.old)) this.staleInOld.add(key);
    }
    for (const key of this.changedKeys) this.staleInOld.add(key);
  }

  /** One default for all plural forms is matched by any of them: the others are written in the catalog. */
  private differingFromCode(needs: Need[], entries: Entries): Key[] {
    const { config } = this;
    const isForm = (id: string): boolean =>
      CATEGORIES.some((category) => id.endsWith(`${config.pluralSeparator}${category}`));
    const matches = new Map<Key, Map<string, boolean>>();
    for (const { id, key, form, locale } of needs) {
      const text = defaultFor(key, form, config);
      const value = entries.get(id);
      if (!text || !hasText(value, config) || (!config.conventions.resetsPlurals && isForm(id))) continue;
      const byText = matches.get(key) ?? new Map<string, boolean>();
      matches.set(
        key,
        byText.set(text, byText.get(text) || [text, config.newText(key, form, locale)].includes(textIn(value, config))),
      );
    }
    return [...matches].filter(([, byText]) => [...byText.values()].includes(false)).map(([key]) => key);
  }
}
