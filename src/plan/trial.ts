import { onDemand } from '../../lexers/on-demand';
import type { CatalogValue } from '../catalog/tree';
import type { Key } from '../model/key';
import { type Resolution, Resolver } from './resolve';
import { EntryTexts } from './texts';

/** With no value, there is no such entry. */
export interface TriedEntry {
  locale: string;
  namespace: string;
  id: string;
  value?: string;
}

/** Tells what readers would get if one entry of the catalogs were another. */
export class TrialTexts extends EntryTexts {
  private tried?: TriedEntry;
  private readonly resolvers = onDemand(
    () => new Map(this.config.locales.map((locale) => [locale, new Resolver(this, locale)])),
  );

  /** One for each form in each locale. */
  shown(key: Key, locales: string[], tried?: TriedEntry): Resolution[] {
    this.tried = tried;
    return locales.flatMap((locale) =>
      this.formsOf(key, locale).flatMap((form) => this.resolvers().get(locale)?.resolve(key, form) ?? []),
    );
  }

  override textAt(locale: string, namespace: string, id: string): CatalogValue | undefined {
    const { tried, catalogs } = this;
    if (tried?.id !== id) return super.textAt(locale, namespace, id);
    // Several bundles may share a file, and a new namespace has none yet.
    const part = catalogs.of(locale, namespace, id);
    const isTried = part
      ? part === catalogs.of(tried.locale, tried.namespace, id)
      : locale === tried.locale && namespace === tried.namespace;
    return isTried ? tried.value : super.textAt(locale, namespace, id);
  }
}
