import { group } from '../../../lexers/group';
import { sourceText } from '../../keys/new-value';
import { readOptions } from '../../keys/set-up-options';
import type { Config } from '../../model/config';
import { type Diagnostic, info, placeId, quote, warning } from '../../model/diagnostics';
import type { LocatedUsage } from '../../model/usage';
import { faultsOf, syntaxOf } from '../../plan/messages';
import type { KeyIndex } from '../../project/key-index';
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
    const isSource = locale === config.sourceLocale;
    for (const key of [...index.placed, ...index.reached]) {
      for (const form of index.formsOf(key, locale)) {
        const id = key.stem + form.suffix;
        const entry = index.textAt(locale, key.namespace, id);
        const text = entry || (isSource && sourceText(config, key, form));
        if (typeof text !== 'string' || !text) continue;
        for (const { code, phrase } of faultsOf(index, { key, form, locale, text })) {
          if (isSource && code === 'mismatch') continue;
          const message = `${quote(`${key.namespace}:${id}`)} in ${locale} ${phrase}.`;
          const usage = entry ? undefined : key.usages.find(({ defaultValue }) => defaultValue === text);
          findings.set(message, warning(code, message, usage ?? index.placeOf(locale, key.namespace, id)));
        }
      }
    }
  }
  return [...findings.values()];
}

/** The values that a call has to pass for some texts. It may have a syntax of its own, or none. */
function neededBy(readings: LocatedUsage[], texts: string[], config: Config): string[] {
  if (
    readings.some(
      ({ variables, options }) => variables?.includes('skipInterpolation') && options?.skipInterpolation !== false,
    )
  )
    return [];
  const { interpolation } = readings.find((reading) => reading.interpolation) ?? {};
  const own = interpolation
    ? { ...config, interpolation: { ...config.interpolation, ...readOptions({ interpolation }).interpolation } }
    : config;
  const needed = new Set(texts.flatMap((text) => syntaxOf(config).variablesIn(text, own)));
  // A `t` that is bound, as a hook's is, passes these by itself.
  const bound = readings.some(({ instance, namespace, isOfHook }) => !instance || namespace || isOfHook)
    ? ['lng', 'ns']
    : [];
  const defaults = { ...config.app.options.interpolation?.defaultVariables, ...own.interpolation.defaultVariables };
  const passed = new Set([...readings.flatMap(({ variables }) => variables ?? []), ...Object.keys(defaults), ...bound]);
  return [...needed].filter((name) => !passed.has(name) && !passed.has(name.split('.')[0] ?? ''));
}

/** Calls that don't pass a value which the primary locale's text shows. */
export function missingVariables(index: KeyIndex): Diagnostic[] {
  const { config } = index;
  // One call may give several usages, and in another tool's dialect only some of them know its options.
  const byCall = group(index.code.usages, placeId);
  return index.placed.flatMap((key) => {
    const texts = index.formsOf(key, config.sourceLocale).flatMap((form) => index.sourceOf(key, form) ?? []);
    return key.usages.flatMap((usage) => {
      const readings = byCall.get(placeId(usage)) ?? [];
      if (!readings.some(({ variables }) => variables) || readings.some(({ openOptions }) => openOptions)) return [];
      const lacking = neededBy(readings, texts, config);
      const message = `This call doesn't pass ${lacking.map(quote).join(', ')}, which the text of ${quote(`${key.namespace}:${key.stem}`)} shows.`;
      return lacking.length ? [warning('missing-variable', message, usage)] : [];
    });
  });
}
