import { parseXml, XmlElement, XmlError, type XmlNode, XmlText } from '@rgrove/parse-xml';
import { Lines } from '../../../lexers/lines';
import { decodeStrictly } from '../../files/decode';
import { error, errorIn, Failure, messageOf } from '../../model/diagnostics';
import type { Delivery, Received } from './message';
import { checksumOf } from './notes';

/** How version 1.2, and then version 2.0, say that a translation is not finished. */
const UNFINISHED = /^(?:new$|needs-|initial$)/;

function nameOf({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1);
}

function childrenNamed(parent: XmlElement, ...names: string[]): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && names.includes(nameOf(child)),
  );
}

function unitsIn(parent: XmlElement): XmlElement[] {
  return childrenNamed(parent, 'file', 'body', 'group', 'trans-unit', 'unit').flatMap((child) =>
    nameOf(child).endsWith('unit') ? [child] : unitsIn(child),
  );
}

/** A translation tool may have wrapped parts of a text in markers, or put placeholders in their stead. */
function textOf(node: XmlNode, data: XmlElement[]): string {
  if (!(node instanceof XmlElement)) return node instanceof XmlText ? node.text : '';
  const { attributes } = node;
  const original = (reference: string | undefined): string | undefined =>
    reference && data.find((item) => item.attributes.id === reference)?.text;
  if (nameOf(node) === 'cp' && /^(?:10|0?[\da-f])?[\da-f]{1,4}$/i.test(attributes.hex ?? ''))
    return String.fromCodePoint(parseInt(attributes.hex ?? '', 16));
  if (!node.children.length) return original(attributes.dataRef) ?? attributes['equiv-text'] ?? attributes.equiv ?? '';
  const inner = node.children.map((child) => textOf(child, data)).join('');
  return (original(attributes.dataRefStart) ?? '') + inner + (original(attributes.dataRefEnd) ?? '');
}

function translationOf(unit: XmlElement): Omit<Received, 'place'> {
  const data = childrenNamed(unit, 'originalData').flatMap((list) => childrenNamed(list, 'data'));
  const parts = nameOf(unit) === 'unit' ? childrenNamed(unit, 'segment', 'ignorable') : [unit];
  const texts = parts.map((part) => {
    const isIgnorable = nameOf(part) === 'ignorable';
    const [target] = [...childrenNamed(part, 'target'), ...(isIgnorable ? childrenNamed(part, 'source') : [])];
    return (target && textOf(target, data)) || (isIgnorable ? '' : undefined);
  });
  const states = parts
    .flatMap((part) => [part, ...childrenNamed(part, 'target')])
    .map(({ attributes }) => attributes.state ?? '');
  const { name, resname, id = '', extradata } = unit.attributes;
  const text = texts.includes(undefined) ? '' : texts.join('');
  const source = parts
    .flatMap((part) => childrenNamed(part, 'source'))
    .map((element) => textOf(element, data))
    .join('');
  const notes = childrenNamed(unit, 'notes')
    .flatMap((list) => childrenNamed(list, 'note'))
    .map((note) => note.text);
  return {
    name: name ?? resname ?? id,
    text,
    sources: source ? [source] : undefined,
    isUntouched: [extradata, ...notes].includes(checksumOf(text)),
    isFuzzy: states.some((state) => UNFINISHED.test(state)),
  };
}

export function readXliff(bytes: Buffer, file: string): Delivery {
  const { text } = decodeStrictly(bytes, file);
  try {
    const { root } = parseXml(text, { includeOffsets: true });
    if (!root || nameOf(root) !== 'xliff') throw new Failure(error('syntax', 'This is XML, but not XLIFF.', { file }));
    const languages = new Set(childrenNamed(root, 'file').map(({ attributes }) => attributes['target-language']));
    if (languages.size > 1)
      throw new Failure(error('syntax', 'The file has more than one target language. Split it.', { file }));
    const lines = new Lines(text);
    const received = unitsIn(root).map((unit) => ({
      ...translationOf(unit),
      place: { file, ...lines.positionOf(unit.start) },
    }));
    return { language: root.attributes.trgLang ?? [...languages][0], translations: () => received };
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
