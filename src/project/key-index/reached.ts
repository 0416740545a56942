import { type Entries, type Entry, valueAt } from '../../catalog/entries';
import { hasText } from '../../catalog/entry-text';
import type { CatalogPart } from '../../catalog/parts';
import { lookupRulesOf } from '../../keys/message-format';
import { Plurals } from '../../keys/plurals';
import { parseId } from '../../keys/suffixes';
import type { Config } from '../../model/config';
import type { Key } from '../../model/key';
import type { RequiredEntry } from '../../plan/required';
import type { States } from '../../plan/states';

/** An entry is a plural form if the primary locale has the last form of that plural too. */
function formOf(id: string, entries: Entries, config: Config): Pick<Key, 'stem' | 'plural'> {
  if (!lookupRulesOf(config).hasSuffixes) return { stem: id };
  const { stem, suffix, kind } = parseId(id, config);
  const forms = kind ? Plurals.of(config.primaryLocale, config).formsOf(kind) : [];
  if (forms.some((form) => form.suffix === suffix) && entries.find(stem + forms.at(-1)?.suffix))
    return { stem, plural: kind };
  const [first, ...others] = Plurals.of(config.primaryLocale, config).formsOf('cardinal');
  const isSingular = !first?.suffix && others.some((form) => entries.find(id + form.suffix));
  return { stem: id, plural: isSingular ? 'cardinal' : undefined };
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
  const textField = config.template?.textField;
  const keys = new Map<string, Key>();
  for (const leaf of part.entries.leaves) {
    const entry: Entry = leaf.outer && textField !== undefined && leaf.parent.has(textField) ? leaf.outer : leaf;
    if (required.has(entry.id) || !hasText(valueAt(entry), config) || !states.isInUse(part, leaf)) continue;
    if (states.isAnothers(part, leaf)) continue;
    const { stem, plural } = formOf(entry.id, part.entries, config);
    // No other locale needs the bare key behind a plural, or its `_zero`.
    const parsed = parseId(entry.id, config);
    const isZero = parsed.category === 'zero' && parsed.kind === 'cardinal';
    if (namedPlurals.has(isZero ? parsed.stem : entry.id) || (plural && namedPlurals.has(stem))) continue;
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
