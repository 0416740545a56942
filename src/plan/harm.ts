import { group } from '../../lexers/group';
import { onDemand } from '../../lexers/on-demand';
import type { CatalogParts } from '../catalog/parts';
import { Plurals } from '../keys/plurals';
import type { KeyStore } from '../keys/store';
import type { Config } from '../model/config';
import type { Key } from '../model/key';
import type { Reader } from './readers';
import type { RequiredEntry } from './required';
import type { Resolution } from './resolve';
import { TrialTexts } from './trial';

/** A text is better than the key, and that than a blank. */
function worthOf({ state, value, isMissing }: Resolution, key: Key): number {
  if (state === 'blank') return 0;
  // A call whose default is empty means to show nothing.
  const hasDefault = state === 'default' || key.usages.some(({ defaultValue }) => defaultValue === '');
  return value !== key.name || (isMissing && hasDefault) ? 2 : 1;
}

/** The one test that a placeholder has to pass: no reader, in any locale or project, is worse off with it than without. */
export class HarmCheck {
  private readonly trial: TrialTexts;
  private readonly others = new Map<Reader, HarmCheck>();
  private readonly probed = onDemand(() => this.store.probed());
  /** The keys whose lookup passes each name, in whichever namespace. */
  private readonly passing = onDemand(() =>
    group(
      this.store.keys
        .flatMap((key) => key.ownFallbacks?.map((fallbacks) => ({ ...key, fallbacks })) ?? key)
        .flatMap((key) =>
          [...new Set([key.name, ...key.fallbacks.map(({ stem }) => stem)])].map((name) => ({ name, key })),
        ),
      ({ name }) => name,
    ),
  );

  constructor(
    private readonly config: Config,
    private readonly store: KeyStore,
    private readonly catalogs: CatalogParts,
    private readonly readers: Reader[] = [],
  ) {
    this.trial = new TrialTexts(config, catalogs);
  }

  harms(wanted: RequiredEntry, text: unknown): boolean {
    const { key } = wanted;
    const harmsOther = (reader: Reader): boolean | undefined =>
      reader.namespaces
        .get(key.namespace)
        ?.some((namespace) => this.checkOf(reader).harms({ ...wanted, key: { ...key, namespace } }, text));
    return this.harmsOwn(wanted, text) || this.readers.some(harmsOther);
  }

  /** Another project sees the catalogs that it shares as they are being edited. */
  private checkOf(reader: Reader): HarmCheck {
    const known = this.others.get(reader);
    if (known) return known;
    const { project, namespaces, catalogs } = reader;
    const ours = new Map([...namespaces].flatMap(([own, names]) => names.map((name) => [name, own])));
    const of: CatalogParts['of'] = (locale, namespace, id) =>
      (ours.has(namespace) ? this.catalogs.of(locale, ours.get(namespace) ?? '', id) : undefined) ??
      catalogs.of(locale, namespace, id);
    const check = new HarmCheck(project.config, project.store, { parts: catalogs.parts, of });
    this.others.set(reader, check);
    return check;
  }

  private harmsOwn({ id, key, locale }: RequiredEntry, text: unknown): boolean {
    const { config } = this;
    const shown = (reader: Key, locales: string[], value?: string): Resolution[] =>
      this.trial.shown(reader, locales, { locale, namespace: key.namespace, id, value });
    // Any entry at all makes `exists` true.
    const isProbed = this.probed()?.reaches(key.namespace, key.name, Plurals.of(locale, config));
    if (isProbed && shown(key, [locale]).some(({ isMissing }) => isMissing)) return true;
    if (text !== key.name && (text !== '' || !config.showsEmpty)) return false;
    // Where keys are texts, another language's text is no better than the key.
    const isAtStake = ({ servedBy }: Resolution): boolean =>
      !text || !config.useKeysAsDefaultValue || key.hasRuntimeDefault || (servedBy?.locale ?? locale) === locale;
    const readers = [...new Set([key.name, id])].flatMap((name) => this.passing().get(name) ?? []);
    return readers.some(({ key: reader }) => {
      const before = shown(reader, config.locales).map((old) => (isAtStake(old) ? worthOf(old, reader) : 0));
      // Most keys are new to every locale, and show as they are.
      if (text && before.every((worth) => worth < 2)) return false;
      const after = shown(reader, config.locales, text as string);
      return after.some((now, index) => worthOf(now, reader) < (before[index] ?? 0));
    });
  }
}
