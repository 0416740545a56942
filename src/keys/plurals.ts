import { group } from '../../lexers/group';
import type { Config } from '../model/config';
import type { Form, PluralKind } from '../model/key';
import { variantChain } from './languages';
import { lookupRulesOf } from './message-format';
import { everyOlderSuffix, type OlderFormat, olderForms } from './plurals-v3';
import { CATEGORIES, separatorsOf } from './suffixes';

export const NO_FORM: Form = { suffix: '', seeds: [] };

/** The locale, or the broader one, that Intl has rules for. */
function ruledCodeOf(locale: string): string | undefined {
  return variantChain(locale).find((code) => {
    try {
      return Intl.PluralRules.supportedLocalesOf(code).length > 0;
    } catch {
      return false;
    }
  });
}

function pluralRules(locale: string, type: PluralKind = 'cardinal'): Intl.PluralRules {
  // Intl would take the machine's locale, and catalogs would differ from one machine to the next.
  return new Intl.PluralRules(ruledCodeOf(locale) ?? 'en', { type });
}

/** Between them they select every form of every language. Zero comes last, for it has a lookup of its own. */
const SAMPLES = [...Array.from({ length: 200 }, (_, index) => index + 1), 1_000_000, 1.5, 0.1, 0];

/** Not fractions or millions, for which a language's `other` form will do. */
const EVERYDAY_COUNTS = SAMPLES.filter((count) => Number.isInteger(count) && count < 1000);

const countsByRules = new Map<string, Map<string, number[]>>();

/** The everyday counts that select each category. There are none for a locale whose language is not known. */
export function everydayCounts(locale: string, kind: PluralKind): ReadonlyMap<string, number[]> {
  const id = `${kind} ${locale}`;
  let counts = countsByRules.get(id);
  if (counts) return counts;
  const rules = pluralRules(locale, kind);
  const samples = ruledCodeOf(locale) ? EVERYDAY_COUNTS.filter((count) => count > 0 || kind === 'cardinal') : [];
  counts = group(samples, (count) => rules.select(count));
  countsByRules.set(id, counts);
  return counts;
}

type PluralOptions = OlderFormat &
  Pick<Config, 'pluralSeparator'> &
  Partial<Pick<Config, 'messageFormat' | 'prefixesOrdinals'>>;

const known = new WeakMap<object, Map<string, Plurals>>();

/** The plural forms of one locale. */
export class Plurals {
  private readonly forms = new Map<PluralKind, Form[]>();
  private readonly rules = new Map<PluralKind, Intl.PluralRules>();
  private readonly samples = new Map<string, number>();
  private readonly serving = new Map<string, boolean>();
  private readonly reachable = new Map<PluralKind, string[]>();

  private constructor(
    private readonly locale: string,
    private readonly config: PluralOptions,
  ) {}

  static of(locale: string, config: PluralOptions): Plurals {
    const byLocale = known.get(config) ?? new Map<string, Plurals>();
    const plurals = byLocale.get(locale) ?? new Plurals(locale, config);
    known.set(config, byLocale.set(locale, plurals));
    return plurals;
  }

  /** The forms that a catalog needs. */
  formsOf(kind: PluralKind | undefined): Form[] {
    if (!kind || !this.config.pluralSeparator) return [NO_FORM];
    const forms = this.forms.get(kind) ?? this.build(kind, this.config.pluralSeparator);
    this.forms.set(kind, forms);
    return forms;
  }

  /** Every suffix that the runtime may look up. */
  suffixesOf(kind: PluralKind): string[] {
    if (!lookupRulesOf(this.config).hasSuffixes) return [];
    let suffixes = this.reachable.get(kind);
    if (suffixes) return suffixes;
    const separator = separatorsOf(this.config).plural;
    const forms = this.build(kind, separator);
    const withoutOrdinal = forms.map((form) => separator + form.category);
    const extra = this.isOlder ? [] : kind === 'ordinal' ? withoutOrdinal : [`${separator}zero`];
    // The app may load `jp` or `sr@latin` under the code of any language.
    const ofAny = (): string[] =>
      this.isOlder
        ? everyOlderSuffix(separator, this.config)
        : CATEGORIES.map((name) => this.startOf(kind, separator) + name);
    const all = [...forms.map((form) => form.suffix), ...extra, ...(ruledCodeOf(this.locale) ? [] : ofAny())];
    suffixes = [...new Set(all)].filter(Boolean);
    this.reachable.set(kind, suffixes);
    return suffixes;
  }

  /** A count that selects the form. */
  sampleOf({ category }: Form, kind: PluralKind): number {
    const id = `${kind} ${category}`;
    const sample = this.samples.get(id) ?? SAMPLES.find((count) => this.rulesOf(kind).select(count) === category) ?? 0;
    this.samples.set(id, sample);
    return sample;
  }

  /** Whether a reader can't tell the count from the form alone. French `_one`, for 0 and 1, may still spell it out. */
  servesManyCounts({ category }: Form, kind: PluralKind): boolean {
    const id = `${kind} ${category}`;
    const counts = (): number[] => SAMPLES.filter((count) => this.rulesOf(kind).select(count) === category);
    const serves =
      this.serving.get(id) ??
      (category === 'other' || counts().filter((count) => count >= 2).length > 1 || counts().includes(1e6));
    this.serving.set(id, serves);
    return serves;
  }

  /** The form that a count selects. */
  formFor(count: number, kind: PluralKind): Form {
    const [forms, category] = [this.formsOf(kind), this.rulesOf(kind).select(count)];
    return forms.find((form) => form.category === category) ?? forms.at(-1) ?? NO_FORM;
  }

  /** The suffixes that the runtime tries for a count before the bare key, and those it tries when all else fails. */
  lookupOf(count: number, kind: PluralKind): { exact: string[]; lastResort: string[] } {
    const { suffix, category } = this.formFor(count, kind);
    if (this.isOlder) return { exact: [suffix], lastResort: [] };
    const separator = separatorsOf(this.config).plural;
    const exact = kind === 'ordinal' ? [suffix, separator + category] : count ? [suffix] : [`${separator}zero`, suffix];
    return {
      exact,
      lastResort: this.formsOf(kind)
        .slice(-1)
        .map((form) => form.suffix),
    };
  }

  private get isOlder(): boolean {
    return this.config.compatibilityJSON !== 'v4';
  }

  /** What a suffix of v4 has before its category. */
  private startOf(kind: PluralKind, separator: string): string {
    return kind === 'ordinal' && this.config.prefixesOrdinals !== false ? `${separator}ordinal${separator}` : separator;
  }

  private rulesOf(kind: PluralKind): Intl.PluralRules {
    const rules = this.rules.get(kind) ?? pluralRules(this.locale, this.isOlder ? 'cardinal' : kind);
    this.rules.set(kind, rules);
    return rules;
  }

  private build(kind: PluralKind, separator: string): Form[] {
    const rules = this.rulesOf(kind);
    const language = variantChain(this.locale).at(-1) ?? '';
    const older = olderForms(language, separator, this.config).map(({ suffix, sample }) => ({
      suffix,
      category: rules.select(sample),
    }));
    if (this.isOlder) return older.map((form) => ({ ...form, seeds: [separator + form.category, ''] }));
    const categories = CATEGORIES.filter((category) => rules.resolvedOptions().pluralCategories.includes(category));
    return categories.map((category) => {
      const suffix = this.startOf(kind, separator) + category;
      const ordinals = [separator + category, `${separator}ordinal${separator}${category}`];
      if (kind === 'ordinal') return { suffix, category, seeds: [...ordinals.filter((other) => other !== suffix), ''] };
      const counterpart = older.find((form) => form.category === category) ?? older.at(-1);
      return { suffix, category, seeds: [counterpart?.suffix ?? '', ''] };
    });
  }
}
