import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { Lines } from '../../../lexers/lines';
import { decodeStrictly } from '../../files/decode';
import { Plurals } from '../../keys/plurals';
import { error, errorIn, Failure, messageOf } from '../../model/diagnostics';
import { type Delivery, type LocaleHandoff, type Received, type Unit, unitsByName } from './message';
import { checksumOf, nameInNotes } from './notes';
import { formIndexes } from './plural-formula';
import { headerField } from './read-po';
import {
  childrenNamed,
  descendantsOf,
  localNameOf,
  sourceWithoutLayout,
  targetWithoutLayout,
  UnitText,
} from './xliff-text';

/** How version 1.2, and then version 2.0, say that a translation is not finished. */
const UNFINISHED = /^(?:new$|needs-|initial$)/;

/** A unit as the file has it. Only the catalogs can tell which entry it is for, and which of its white space is meant. */
interface XliffUnit extends Pick<Received, 'text' | 'isFuzzy'> {
  element: XmlElement;
  source: string;
  /** Whether the target's white space is all meant, and the source's. */
  isExact: boolean;
  isSourceExact: boolean;
}

function unitsIn(parent: XmlElement): XmlElement[] {
  return childrenNamed(parent, 'file', 'body', 'group', 'trans-unit', 'unit').flatMap((child) =>
    localNameOf(child).endsWith('unit') ? [child] : unitsIn(child),
  );
}

function hasWords(text: string): boolean {
  return /[^\s\0]/.test(text);
}

/** Version 1.2 marks segments inside the texts. */
function lacksSegment(unit: XmlElement, texts: UnitText): boolean {
  const [sources, targets] = ['seg-source', 'target'].map((name) => {
    const marks = childrenNamed(unit, name)
      .flatMap(descendantsOf)
      .filter(({ attributes }) => attributes.mtype === 'seg');
    return new Map(marks.map((mark) => [mark.attributes.mid ?? mark, hasWords(texts.of(mark))]));
  }) as [Map<unknown, boolean>, Map<unknown, boolean>];
  const isOpen = (id: unknown): boolean => (sources.get(id) ?? true) && !targets.get(id);
  return targets.size > 0 && [...targets.keys(), ...sources.keys()].some(isOpen);
}

/** Empty unless every segment is translated. */
function targetOf(parts: XmlElement[], texts: UnitText): string {
  const targets = parts.map((part, index) => {
    const [[source], [target]] = [childrenNamed(part, 'source'), childrenNamed(part, 'target')];
    const original = source ? texts.of(source) : undefined;
    const isFixed =
      localNameOf(part) === 'ignorable' || (parts.length > 1 && original !== undefined && !hasWords(original));
    const text = target ? texts.of(target) : isFixed ? (original ?? '') : '';
    const isDone = isFixed || parts.length === 1 || hasWords(text);
    return { text, isDone: isDone && !lacksSegment(part, texts), order: Number(target?.attributes.order ?? index + 1) };
  });
  if (!targets.every(({ isDone }) => isDone)) return '';
  return targets
    .sort((a, b) => a.order - b.order)
    .map(({ text }) => text)
    .join('');
}

function readUnit(element: XmlElement): XliffUnit {
  const parts = localNameOf(element) === 'unit' ? childrenNamed(element, 'segment', 'ignorable') : [element];
  const [sources, targets] = ['source', 'target'].map((name) => parts.flatMap((part) => childrenNamed(part, name))) as [
    XmlElement[],
    XmlElement[],
  ];
  const texts = new UnitText(element, sources);
  return {
    element,
    text: targetOf(parts, texts),
    source: sources.map((source) => texts.of(source)).join(''),
    isExact: targets.every(({ preserveWhitespace }) => preserveWhitespace),
    isSourceExact: sources.every(({ preserveWhitespace }) => preserveWhitespace),
    isFuzzy: [...parts, ...targets].some(({ attributes }) => UNFINISHED.test(attributes.state ?? '')),
  };
}

/** A plural of gettext becomes a group, with its notes, of a unit for each form. */
function pluralGroupOf({ parent }: XmlElement): XmlElement | undefined {
  return parent instanceof XmlElement && parent.attributes.restype === 'x-gettext-plurals' ? parent : undefined;
}

function notesOf(element: XmlElement): string[] {
  const owners = [element, ...childrenNamed(element, 'notes'), pluralGroupOf(element) ?? []].flat();
  return owners
    .flatMap((owner) => childrenNamed(owner, 'note'))
    .flatMap(({ text }) => text.split('\n').map((line) => line.trim()));
}

/** The entries that a unit is for. A file that was made from our PO file has their name only in a note. */
function namesOf(element: XmlElement, { index, locale }: LocaleHandoff, header: string | undefined): string[] {
  const { name, resname, id = '' } = element.attributes;
  const stem = name ?? resname ?? nameInNotes(notesOf(element)) ?? id;
  const siblings = childrenNamed(pluralGroupOf(element) ?? element, 'trans-unit');
  if (!siblings.length) return [stem];
  const plurals = Plurals.of(locale, index.config);
  const indexes = formIndexes(plurals, headerField(header, 'Plural-Forms'), siblings.length);
  return plurals
    .formsOf('cardinal')
    .flatMap(({ suffix }, form) => (siblings[indexes[form] ?? NaN] === element ? stem + suffix : []));
}

function receivedOf(found: XliffUnit, name: string, unit: Unit | undefined): Omit<Received, 'place'> {
  const { element, isExact, isFuzzy } = found;
  const text = isExact ? found.text : targetWithoutLayout(found.text, found.source, unit?.source);
  const source = found.isSourceExact ? found.source : sourceWithoutLayout(found.source, unit?.source);
  const plural = pluralGroupOf(element);
  const sources = plural
    ? childrenNamed(plural, 'trans-unit')
        .slice(0, 2)
        .map((item) => readUnit(item).source)
    : [source];
  return {
    name,
    text,
    sources: source && (!plural || sources.length > 1) ? sources : undefined,
    isUntouched: [element.attributes.extradata, ...notesOf(element)].includes(checksumOf(text)),
    isFuzzy,
  };
}

export function readXliff(bytes: Buffer, file: string): Delivery {
  const { text } = decodeStrictly(bytes, file);
  try {
    const { root } = parseXml(text, { includeOffsets: true });
    if (!root || localNameOf(root) !== 'xliff')
      throw new Failure(error('syntax', 'This is XML, but not XLIFF.', { file }));
    const languages = new Set(childrenNamed(root, 'file').map(({ attributes }) => attributes['target-language']));
    if (languages.size > 1)
      throw new Failure(error('syntax', 'The file has more than one target language. Split it.', { file }));
    const lines = new Lines(text);
    const all = unitsIn(root).map(readUnit);
    const headerUnit = all.find(({ element }) => element.attributes.restype === 'x-gettext-domain-header');
    const header = headerUnit?.text;
    const translations = (handoff: LocaleHandoff): Received[] => {
      const units = unitsByName(handoff);
      return all
        .filter((found) => found !== headerUnit)
        .flatMap((found) =>
          namesOf(found.element, handoff, header).map((name) => ({
            ...receivedOf(found, name, units.get(name)),
            place: { file, ...lines.positionOf(found.element.start) },
          })),
        );
    };
    return { language: root.attributes.trgLang ?? [...languages][0] ?? headerField(header, 'Language'), translations };
  } catch (thrown) {
    if (thrown instanceof RangeError) throw new Failure(error('limit', 'The file is nested too deeply.', { file }));
    if (!(thrown instanceof XmlError)) throw thrown;
    const cause = messageOf(thrown).replace(/ \(line \d+[^]*/, '');
    throw new Failure(
      errorIn(
        'syntax',
        `This is not valid XML: ${cause}.`,
        file,
        text,
        new Lines(text).offsetOf(thrown.line, thrown.column),
      ),
    );
  }
}
