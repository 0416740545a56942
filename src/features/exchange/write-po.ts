import type { GetTextTranslation, PoParser } from 'gettext-parser' with { 'resolution-mode': 'import' };
import { onDemand } from '../../../lexers/on-demand';
import { Plurals } from '../../keys/plurals';
import { type LocaleHandoff, type ExchangeMessage, pluralSources, type Unit } from './message';
import { checksumOf, formNotes, keyNotes, nameNote, referencesOf } from './notes';
import { pluralFormula } from './plural-formula';

const gettext = onDemand<{ po: PoParser }>(() => require('gettext-parser'));

function entryOf(handoff: LocaleHandoff, name: string, units: Unit[], sources: string[]): GetTextTranslation {
  const [first] = units as [Unit];
  const [msgid = '', msgid_plural] = sources;
  const msgstr = units.map(({ target }) => target);
  // gettext refuses a translation that doesn't begin and end with a line break just as its source does.
  const shapes = new Set([...sources, ...msgstr].map((text) => `${text.startsWith('\n')} ${text.endsWith('\n')}`));
  const notes = units.flatMap((unit, index) =>
    formNotes(handoff, unit).map((note) => (msgid_plural ? `[${index}] ${note}` : note)),
  );
  const comments = {
    // gettext encloses a path that has spaces in these two marks.
    reference: referencesOf(handoff, first)
      .map(({ file, line }) => `${/\s/.test(file) ? `\u2068${file}\u2069` : file}:${line}`)
      .join('\n'),
    extracted: [
      ...nameNote(name),
      ...keyNotes(handoff, first),
      ...notes,
      ...msgstr.filter(Boolean).map(checksumOf),
    ].join('\n'),
    flag: shapes.size > 1 && msgstr.some(Boolean) ? 'fuzzy' : '',
  };
  return { msgctxt: name, msgid, msgid_plural, msgstr, comments };
}

/** The units of gettext's one plural entry. Ordinals, and a `_zero` that the language doesn't need, stand alone. */
function pluralUnits({ index, locale }: LocaleHandoff, { key, units }: ExchangeMessage): Unit[] {
  const forms = Plurals.of(locale, index.config).formsOf('cardinal');
  const found = forms.flatMap(({ suffix }) => units.find(({ form }) => form.suffix === suffix) ?? []);
  return key.plural === 'cardinal' && found.length === forms.length ? found : [];
}

export function writePo(handoff: LocaleHandoff): Buffer {
  const { index, locale, messages } = handoff;
  const { config } = index;
  const singles = new Set(messages.filter(({ key }) => !key.plural).map(({ name }) => name));
  const entries = messages.flatMap((message) => {
    const { name, key, units } = message;
    const grouped = singles.has(name) ? [] : pluralUnits(handoff, message);
    return [
      ...units
        .filter((unit) => !grouped.includes(unit))
        .map((unit) => entryOf(handoff, unit.name, [unit], [unit.source])),
      ...(grouped.length ? [entryOf(handoff, name, grouped, pluralSources(index, key))] : []),
    ];
  });
  const headers = {
    // These are the translator's to fill in. Some readers need a date, and with a fixed one the same catalogs give the same file.
    'Project-Id-Version': '',
    'PO-Revision-Date': '1970-01-01 00:00+0000',
    'Last-Translator': '',
    'Language-Team': '',
    Language: locale.replaceAll('-', '_'),
    'MIME-Version': '1.0',
    'Content-Type': 'text/plain; charset=utf-8',
    'Content-Transfer-Encoding': '8bit',
    'Plural-Forms': pluralFormula(Plurals.of(locale, config)),
    'X-Source-Language': config.sourceLocale.replaceAll('-', '_'),
  };
  return gettext().po.compile({
    charset: 'utf-8',
    headers,
    translations: { entries: Object.fromEntries(entries.entries()) },
  });
}
