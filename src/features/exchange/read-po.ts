import { Lines } from '../../../lexers/lines';
import { Plurals } from '../../keys/plurals';
import { error, Failure } from '../../model/diagnostics';
import { type Delivery, type Received, unitsByName } from './message';
import { checksumOf, nameInNotes } from './notes';
import { parsePo, type PoEntry } from './parse-po';
import { formIndexes } from './plural-formula';

/** A field of the header that gettext keeps as the translation of the empty text. */
export function headerField(header: string | undefined, name: string): string | undefined {
  return new RegExp(`^${name}:[ \\t]*(.*\\S)`, 'im').exec(header ?? '')?.[1];
}

function commentsOf({ comments }: PoEntry, mark: string): string[] {
  return comments.filter((line) => line.startsWith(mark)).map((line) => line.slice(mark.length).trim());
}

export function readPo(bytes: Buffer, file: string): Delivery {
  const { text: content, entries } = parsePo(bytes, file);
  if (!content.trim()) throw new Failure(error('syntax', 'The file is empty.', { file }));
  const isHeader = ({ msgctxt, msgid }: PoEntry): boolean => !msgctxt && !msgid;
  const header = entries.find(isHeader)?.msgstr[0];
  const lines = new Lines(content);
  return {
    language: headerField(header, 'Language'),
    translations(handoff) {
      const { config } = handoff.index;
      const plurals = Plurals.of(handoff.locale, config);
      const units = unitsByName(handoff);
      return entries.flatMap((entry): Received[] => {
        if (isHeader(entry)) return [];
        const { msgctxt, msgid, msgid_plural, msgstr } = entry;
        const notes = commentsOf(entry, '#.');
        // A converter may move our name to the place of a reference, or keep only the notes.
        const ours =
          [msgctxt, ...commentsOf(entry, '#:')].find((name) => name && units.has(name)) ??
          msgctxt ??
          nameInNotes(notes);
        // A file from elsewhere has the key as its msgid.
        const name = ours ?? `${config.defaultNamespace}:${msgid}`;
        const received = (suffix: string, text = ''): Received => ({
          name: name + suffix,
          text,
          sources: ours ? [msgid, msgid_plural ?? []].flat() : undefined,
          isUntouched: notes.includes(checksumOf(text)),
          isFuzzy: commentsOf(entry, '#,').some((flags) => /(?:^|[\s,])fuzzy(?:$|[\s,])/.test(flags)),
          place: { file, ...lines.positionOf(entry.offset) },
        });
        if (msgid_plural === undefined) return [received('', msgstr[0])];
        const indexes = formIndexes(plurals, headerField(header, 'Plural-Forms'), msgstr.length);
        return plurals.formsOf('cardinal').map(({ suffix }, form) => received(suffix, msgstr[indexes[form] ?? NaN]));
      });
    },
  };
}
