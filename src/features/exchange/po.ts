import type { GetTextTranslation, GetTextTranslations, PoParser } from 'gettext-parser' with {
  'resolution-mode': 'import',
};
import { Lines } from '../../../lexers/lines';
import { onDemand } from '../../../lexers/on-demand';
import { decode, decodeStrictly } from '../../files/decode';
import { Plurals } from '../../keys/plurals';
import { error, Failure, messageOf } from '../../model/diagnostics';
import { type Delivery, type Handoff, type Message, pluralSources, type Received, type Unit } from './message';
import { checksumOf, formNotes, keyNotes, referencesOf } from './notes';
import { formIndexes, pluralFormula } from './plural-formula';

const gettext = onDemand<{ po: PoParser }>(() => require('gettext-parser'));

function entryOf(handoff: Handoff, name: string, units: Unit[], sources: string[]): GetTextTranslation {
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
    extracted: [...keyNotes(handoff, first), ...notes, ...msgstr.filter(Boolean).map(checksumOf)].join('\n'),
    flag: shapes.size > 1 && msgstr.some(Boolean) ? 'fuzzy' : '',
  };
  return { msgctxt: name, msgid, msgid_plural, msgstr, comments };
}

/** The units of gettext's one plural entry. Ordinals, and a `_zero` that the language doesn't need, stand alone. */
function pluralUnits({ inventory, locale }: Handoff, { key, units }: Message): Unit[] {
  const forms = Plurals.of(locale, inventory.config).formsOf('cardinal');
  const found = forms.flatMap(({ suffix }) => units.find(({ form }) => form.suffix === suffix) ?? []);
  return key.plural === 'cardinal' && found.length === forms.length ? found : [];
}

export function writePo(handoff: Handoff): Buffer {
  const { inventory, locale, messages } = handoff;
  const { config } = inventory;
  const singles = new Set(messages.filter(({ key }) => !key.plural).map(({ name }) => name));
  const entries = messages.flatMap((message) => {
    const { name, key, units } = message;
    const grouped = singles.has(name) ? [] : pluralUnits(handoff, message);
    return [
      ...units
        .filter((unit) => !grouped.includes(unit))
        .map((unit) => entryOf(handoff, unit.name, [unit], [unit.source])),
      ...(grouped.length ? [entryOf(handoff, name, grouped, pluralSources(inventory, key))] : []),
    ];
  });
  const headers = {
    // These are the translator's to fill in. With no date, the same catalogs give the same file.
    ...Object.fromEntries(
      ['Project-Id-Version', 'PO-Revision-Date', 'Last-Translator', 'Language-Team'].map((name) => [name, '']),
    ),
    Language: locale.replaceAll('-', '_'),
    'MIME-Version': '1.0',
    'Content-Type': 'text/plain; charset=utf-8',
    'Content-Transfer-Encoding': '8bit',
    'Plural-Forms': pluralFormula(Plurals.of(locale, config)),
    'X-Source-Language': config.primaryLocale.replaceAll('-', '_'),
  };
  return gettext().po.compile({
    charset: 'utf-8',
    headers,
    translations: { entries: Object.fromEntries(entries.entries()) },
  });
}

function textOf(bytes: Buffer, file: string): string {
  const { encoding, text } = decode(bytes, file);
  const label = /^"Content-Type:.*charset=(?!CHARSET)([\w-]+)/im.exec(text)?.[1];
  if (encoding.hasMark || encoding.name !== 'utf-8' || !label) return decodeStrictly(bytes, file).text;
  try {
    return decodeStrictly(bytes, file, { name: new TextDecoder(label).encoding, hasMark: false }).text;
  } catch (thrown) {
    throw thrown instanceof Failure
      ? thrown
      : new Failure(error('encoding', `The charset ${label} is not known. Save the file as UTF-8.`, { file }));
  }
}

function parse(text: string, file: string, validation = true): GetTextTranslations {
  try {
    return gettext().po.parse(text, { validation });
  } catch (thrown) {
    // An entry with fewer forms than the header says can still be read.
    if (thrown instanceof RangeError && validation) return parse(text, file, false);
    const cause = messageOf(thrown).replace(/^Error parsing PO data: | at line \d+/g, '');
    throw new Failure(
      error('syntax', `This is not valid PO: ${cause}`, {
        file,
        line: (thrown as { lineNumber?: number }).lineNumber,
        column: 1,
      }),
    );
  }
}

/** The parser keeps no positions. */
function linesByName(text: string): Map<string, number> {
  const lines = new Lines(text);
  const found = [...text.matchAll(/^msg(?:ctxt|id)[ \t]+((?:".*"\s*)+)/gm)]
    .reverse()
    .map(({ 1: strings = '', index }): [string, number] => {
      const escaped = strings
        .trim()
        .slice(1, -1)
        .replace(/"[ \t]*\n\s*"/g, '');
      return [
        escaped.replace(/\\(.)/g, (_, char: string) => ({ n: '\n', t: '\t', r: '\r' })[char] ?? char),
        lines.positionOf(index).line,
      ];
    });
  return new Map(found);
}

export function readPo(bytes: Buffer, file: string): Delivery {
  const text = textOf(bytes, file).replace(/\r\n?/g, '\n');
  const { headers, translations } = parse(text, file) as Partial<GetTextTranslations>;
  const entries = Object.values(translations ?? {}).flatMap(Object.values<GetTextTranslation>);
  const lines = linesByName(text);
  return {
    language: headers?.Language,
    translations({ inventory: { config }, locale }) {
      const plurals = Plurals.of(locale, config);
      const indexes = formIndexes(plurals, headers?.['Plural-Forms']);
      return entries.flatMap(({ msgctxt, msgid, msgid_plural, msgstr = [], comments }): Received[] => {
        if (!msgctxt && !msgid) return [];
        // A file from elsewhere has the key as its msgid.
        const name = msgctxt ?? `${config.defaultNamespace}:${msgid}`;
        const common = {
          isFuzzy: /\bfuzzy\b/.test(comments?.flag ?? ''),
          place: { file, line: lines.get(msgctxt ?? msgid), column: 1 },
        };
        const sources = msgctxt ? [msgid, msgid_plural ?? []].flat() : undefined;
        const received = (suffix: string, text = ''): Received => {
          const isUntouched = Boolean(comments?.extracted?.includes(checksumOf(text)));
          return { name: name + suffix, text, sources, isUntouched, ...common };
        };
        if (msgid_plural === undefined) return [received('', msgstr[0])];
        return plurals.formsOf('cardinal').map(({ suffix }, form) => received(suffix, msgstr[indexes[form] ?? NaN]));
      });
    },
  };
}
