import { group } from '../../../lexers/group';
import type { LocaleHandoff, Unit } from './message';
import { checksumOf, formNotes, keyNotes, referencesOf } from './notes';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** A parser changes raw carriage returns, and white space in an attribute. An editor trims or indents around a line feed. */
function escaped(text: string, special = /[&<>\n\r\u0085\u2028]/g): string {
  return text.replace(special, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`);
}

/** An element as lines: with a text in it, or with other elements. */
function element(name: string, attributes: Record<string, string>, content: string | string[]): string[] {
  const written = Object.entries(attributes).map(
    ([attribute, value]) => ` ${attribute}="${escaped(value, /[&<>"\r\n\t]/g)}"`,
  );
  const [open, close] = [`<${name}${written.join('')}>`, `</${name}>`];
  return typeof content === 'string'
    ? [open + escaped(content) + close]
    : [open, ...content.map((line) => `  ${line}`), close];
}

function documentOf(root: string[]): Buffer {
  return Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>\n${root.join('\n')}\n`);
}

function languagesOf({ index, locale }: LocaleHandoff): [source: string, target: string] {
  return [index.config.sourceLocale.replaceAll('_', '-'), locale.replaceAll('_', '-')];
}

function byNamespace({ messages }: LocaleHandoff): [string, Unit[]][] {
  const groups = [...group(messages, ({ key }) => key.namespace)];
  return groups.map(([namespace, own]) => [namespace, own.flatMap(({ units }) => units)]);
}

export function writeXliff1(handoff: LocaleHandoff): Buffer {
  const [source, target] = languagesOf(handoff);
  const unitOf = (unit: Unit): string[] =>
    element(
      'trans-unit',
      {
        id: unit.name,
        resname: unit.name,
        ...(unit.target && { approved: 'yes', extradata: checksumOf(unit.target) }),
        'xml:space': 'preserve',
      },
      [
        ...element('source', {}, unit.source),
        ...(unit.target ? element('target', { state: 'translated' }, unit.target) : []),
        ...referencesOf(handoff, unit).flatMap(({ file, line }) =>
          element('context-group', { purpose: 'location' }, [
            ...element('context', { 'context-type': 'sourcefile' }, file),
            ...element('context', { 'context-type': 'linenumber' }, String(line)),
          ]),
        ),
        ...[...keyNotes(handoff, unit), ...formNotes(handoff, unit)].flatMap((note) => element('note', {}, note)),
      ],
    );
  const files = byNamespace(handoff).flatMap(([original, units]) =>
    element(
      'file',
      { original, 'source-language': source, 'target-language': target, datatype: 'plaintext' },
      element('body', {}, units.flatMap(unitOf)),
    ),
  );
  return documentOf(element('xliff', { version: '1.2', xmlns: 'urn:oasis:names:tc:xliff:document:1.2' }, files));
}

export function writeXliff2(handoff: LocaleHandoff): Buffer {
  const [srcLang, trgLang] = languagesOf(handoff);
  const unitOf = (unit: Unit, index: number): string[] => {
    const notes = [
      ...referencesOf(handoff, unit).flatMap(({ file, line }) =>
        element('note', { category: 'location' }, `${file}:${line}`),
      ),
      ...[...keyNotes(handoff, unit), ...formNotes(handoff, unit)].flatMap((note) => element('note', {}, note)),
      ...(unit.target ? element('note', { category: 'checksum' }, checksumOf(unit.target)) : []),
    ];
    const texts = [...element('source', {}, unit.source), ...(unit.target ? element('target', {}, unit.target) : [])];
    // An id can't hold every character that a key can.
    return element('unit', { id: `u${index + 1}`, name: unit.name, 'xml:space': 'preserve' }, [
      ...(notes.length ? element('notes', {}, notes) : []),
      ...element('segment', unit.target ? { state: 'translated' } : {}, texts),
    ]);
  };
  const files = byNamespace(handoff).flatMap(([original, units], index) =>
    element('file', { id: `f${index + 1}`, original }, units.flatMap(unitOf)),
  );
  return documentOf(
    element('xliff', { version: '2.0', xmlns: 'urn:oasis:names:tc:xliff:document:2.0', srcLang, trgLang }, files),
  );
}
