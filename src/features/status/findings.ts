import { group } from '../../../lexers/group';
import { sourceText } from '../../keys/new-value';
import { type Diagnostic, info, placeId, quote, warning } from '../../model/diagnostics';
import type { LocatedUsage } from '../../model/usage';
import type { KeyIndex } from '../../project/key-index';
import { faultsOf, syntaxOf } from '../../plan/messages';
import type { EntryStatus } from './progress';

/** What `--fail-on` can name, and the codes of the findings that count for it. */
export const GATES = {
  missing: ['missing', 'missing-plural'],
  unused: ['unused-key', 'unused-namespace'],
  mismatch: ['mismatch', 'invalid-message', 'missing-variable'],
};

/** One finding for each key, at its first usage; one for each locale that has only some forms of a plural. */
export function missingEntries(index: KeyIndex, entries: EntryStatus[]): Diagnostic[] {
  return [...group(entries, (entry) => entry.key)].flatMap(([key, ofKey]) => {
    const name = quote(`${key.namespace}:${key.stem}`);
    const findings: Diagnostic[] = [];
    const lacking: string[] = [];
    for (const [locale, forms] of group(ofKey, (entry) => entry.locale)) {
      // A text that is there but incomplete has a finding of its own.
      const open = forms.filter(({ isDone, isIncomplete }) => !isDone && !isIncomplete);
      const present = forms.find(({ state }) => state === 'translated');
      const message = `${name} lacks the plural ${open.map(({ form }) => form.suffix || 'singular').join(', ')} in ${locale}.`;
      if (open.length && present)
        findings.push(warning('missing-plural', message, index.placeOf(locale, key.namespace, present.id)));
      else if (open.length) lacking.push(locale);
    }
    if (!lacking.length) return findings;
    const { config } = index;
    const id = key.stem + (index.formsOf(key, config.primaryLocale)[0]?.suffix ?? '');
    const place = key.usages[0] ?? index.placeOf(config.primaryLocale, key.namespace, id);
    return [warning('missing', `${name} has no text in ${lacking.join(', ')}.`, place), ...findings];
  });
}

/** One finding for each key or namespace, in the first locale that has it. */
export function unusedEntries(index: KeyIndex, locales: string[]): Diagnostic[] {
  const findings = new Map<string, Diagnostic>();
  const note = (message: string, make: () => Diagnostic): unknown =>
    findings.has(message) || findings.set(message, make());
  for (const part of index.catalogs.parts) {
    const bundle = part.bundles.find(({ locale }) => locales.includes(locale));
    if (!bundle) continue;
    const name = part.prefix
      ? `section ${quote(`${bundle.namespace}:${part.prefix}*`)}`
      : `namespace ${quote(bundle.namespace)}`;
    const whole = `No code uses the ${name}.`;
    if (index.isUnusedWhole(part))
      note(whole, () => warning('unused-namespace', whole, { file: part.source.document.path }));
    for (const { id } of index.unusedIn(part)) {
      const message = `No code uses ${quote(`${bundle.namespace}:${id}`)}.`;
      note(message, () => warning('unused-key', message, part.placeOf(id)));
    }
  }
  return [...findings.values()];
}

/** One finding for each key that only a string of the sources keeps, at that string. */
export function mentionedEntries({ reached }: KeyIndex): Diagnostic[] {
  return reached.flatMap(({ namespace, stem, mention }) =>
    mention
      ? info('mentioned-key', `${quote(`${namespace}:${stem}`)} is kept, since this string may name it.`, mention)
      : [],
  );
}

/** Texts that don't parse, differ from the primary locale's, or hold too few plural forms. */
export function faultyTexts(index: KeyIndex, locales: string[]): Diagnostic[] {
  const { config } = index;
  const findings = new Map<string, Diagnostic>();
  for (const locale of locales) {
    const isPrimary = locale === config.primaryLocale;
    for (const key of [...index.placed, ...index.reached]) {
      for (const form of index.formsOf(key, locale)) {
        const id = key.stem + form.suffix;
        const entry = index.textAt(locale, key.namespace, id);
        const text = entry || (isPrimary && sourceText(config, key, form));
        if (typeof text !== 'string' || !text) continue;
        for (const { code, phrase } of faultsOf(index, { key, form, locale, text })) {
          if (isPrimary && code === 'mismatch') continue;
          const message = `${quote(`${key.namespace}:${id}`)} in ${locale} ${phrase}.`;
          const usage = entry ? undefined : key.usages.find(({ defaultValue }) => defaultValue === text);
          findings.set(message, warning(code, message, usage ?? index.placeOf(locale, key.namespace, id)));
        }
      }
    }
  }
  return [...findings.values()];
}

/** Calls that don't pass a value which the primary locale's text shows. */
export function missingVariables(index: KeyIndex, usages: LocatedUsage[]): Diagnostic[] {
  const { config } = index;
  // One call may give several usages, and in another tool's dialect only some of them know its options.
  const byCall = group(usages, placeId);
  const given = Object.keys(config.interpolation.defaultVariables);
  return index.placed.flatMap((key) => {
    const texts = index.formsOf(key, config.primaryLocale).flatMap((form) => index.sourceOf(key, form) ?? []);
    const needed = [...new Set(texts.flatMap((text) => syntaxOf(config).variablesIn(text, config)))];
    return (needed.length ? key.usages : []).flatMap((usage) => {
      const readings = byCall.get(placeId(usage)) ?? [];
      const lists = readings.flatMap(({ variables }) => (variables ? [variables] : []));
      if (!lists.length || readings.some((reading) => reading.openOptions)) return [];
      const passed = new Set([...lists.flat(), ...given]);
      const lacking = needed.filter((name) => !passed.has(name) && !passed.has(name.split('.')[0] ?? ''));
      const message = `This call doesn't pass ${lacking.map(quote).join(', ')}, which the text of ${quote(`${key.namespace}:${key.stem}`)} shows.`;
      return lacking.length ? [warning('missing-variable', message, usage)] : [];
    });
  });
}
