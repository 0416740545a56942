import { escapeRegExp } from '../../../lexers/patterns';
import { type Entries, type Entry, valueAt } from '../../catalog/entries';
import { hasText } from '../../catalog/entry-text';
import type { CatalogPart } from '../../catalog/parts';
import { lookupRulesOf } from '../../keys/message-format';
import { NO_FORM, Plurals } from '../../keys/plurals';
import type { Config } from '../../model/config';
import type { Key, PluralKind } from '../../model/key';
import type { RequiredEntry } from '../../plan/required';
import type { States } from '../../plan/states';

const KINDS: PluralKind[] = ['ordinal', 'cardinal'];

/** An entry is a plural form if the primary locale has the last form of that plural too. */
function formOf(id: string, entries: Entries, config: Config): Pick<Key, 'stem' | 'plural'> {
  if (!lookupRulesOf(config).hasSuffixes) return { stem: id };
  for (const plural of KINDS) {
    const forms = Plurals.of(config.primaryLocale, config).formsOf(plural);
    const form = forms.find(({ suffix }) => suffix && id.endsWith(suffix)) ?? NO_FORM;
    const stem = id.slice(0, id.length - form.suffix.length);
    const isV3Ordinal = plural === 'ordinal' && config.compatibilityJSON === 'v3';
    if (!isV3Ordinal && form !== NO_FORM && entries.find(stem + forms.at(-1)?.suffix)) return { stem, plural };
  }
  const isV3Singular = config.compatibilityJSON === 'v3' && entries.find(`${id}_plural`);
  return { stem: id, plural: isV3Singular ? 'cardinal' : undefined };
}

/** The keys of the primary locale's texts in a part that are in use, though no usage names them. */
export function reachedIn(
  part: CatalogPart,
  config: Config,
  required: ReadonlyMap<string, RequiredEntry>,
  states: States,
): Key[] {
  const { namespace } = part.bundles.find(({ locale }) => locale === config.primaryLocale) ?? {};
  if (namespace === undefined) return [];
  const namedPlurals = new Set([...required.values()].filter(({ key }) => key.plural).map(({ key }) => key.stem));
  const zero = new RegExp(`${escapeRegExp(config.pluralSeparator || '_')}zero$`);
  const textField = config.template?.textField;
  const keys = new Map<string, Key>();
  for (const leaf of part.entries.leaves) {
    const entry: Entry = leaf.outer && textField !== undefined && leaf.parent.has(textField) ? leaf.outer : leaf;
    if (required.has(entry.id) || !hasText(valueAt(entry), config) || !states.isInUse(part, leaf)) continue;
    const { stem, plural } = formOf(entry.id, part.entries, config);
    // No other locale needs the bare key behind a plural, or its `_zero`.
    if (namedPlurals.has(entry.id.replace(zero, '')) || (plural && namedPlurals.has(stem))) continue;
    keys.set(`${plural}\0${stem}`, {
      namespace,
      name: stem,
      stem,
      plural,
      isFlat: !entry.outer,
      readsObject: false,
      isOpen: false,
      fallbacks: config.fallbackNS.filter((other) => other !== namespace).map((other) => ({ namespace: other, stem })),
      options: {},
      usages: [],
      mention: states.mentionOf(part, leaf),
    });
  }
  return [...keys.values()];
}
