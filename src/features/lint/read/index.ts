import type { LexerName } from '../../../../lexers/builtin';
import { SourceError, withinStack } from '../../../../lexers/contract';
import type { Range } from '../../../../lexers/html/document';
import { parseProgram } from '../../../../lexers/javascript/syntax/parse';
import { onDemand } from '../../../../lexers/on-demand';
import { endOfOpaque } from '../../../../lexers/templates/brackets';
import { templateStringsIn } from '../../../../lexers/templates/template-strings';
import { VirtualText } from '../../../../lexers/virtual-text';
import { VALUE_HOLE } from '../../../../lexers/html/holes';
import { errorIn, messageOf, warning } from '../../../model/diagnostics';
import { emptyReading, type Reading } from '../reading';
import { Notes } from './notes';
import type { Syntax } from './page';
import { ScriptReader } from './script';
import type { Vocabulary } from './vocabulary';

const markup = onDemand<typeof import('./markup')>(() => require('./markup'));
const frameworks = onDemand<typeof import('./frameworks')>(() => require('./frameworks'));
const handlebars = onDemand<typeof import('./handlebars')>(() => require('./handlebars'));
const views = onDemand<typeof import('./views')>(() => require('./views'));

type Reader = (source: string, file: string, notes: Notes, vocabulary: Vocabulary) => void;

function readerOf(syntax: () => Syntax): Reader {
  return (source, file, notes, vocabulary) => markup().readMarkup(source, syntax(), file, notes, vocabulary);
}

const readHtml = readerOf(() => frameworks().HTML);
const readHandlebars = readerOf(() => handlebars().HANDLEBARS);

const readScript: Reader = (source, file, notes, vocabulary) => {
  const readTemplate = ({ start, end }: Range): void => {
    const property = 'template:';
    const text = new VirtualText().write(property).copy(source.slice(start, end), start);
    // A value that the script puts in reads as one of the template's, of the same length.
    const hole = '{{ _ }}'.padEnd(VALUE_HOLE.length);
    for (const { template } of templateStringsIn(text.text).slice(0, 1))
      readHtml(template.text.replaceAll(VALUE_HOLE, hole), file, notes.within(text).within(template), vocabulary);
  };
  const { program } = parseProgram(source, file, vocabulary.options.parserPlugins);
  new ScriptReader(source, notes, vocabulary, readTemplate).read(program);
};

/** Ember's scripts, with Handlebars in `<template>` tags. */
const readGlimmer: Reader = (source, file, notes, vocabulary) => {
  const script = new VirtualText();
  let copied = 0;
  for (let index = 0; index < source.length; index = endOfOpaque(source, index) ?? index + 1) {
    const close = source.startsWith('<template>', index) ? source.indexOf('</template>', index) : -1;
    if (close < 0) continue;
    const template = new VirtualText().copy(source.slice(index, close), index);
    readHandlebars(template.text, file, notes.within(template), vocabulary);
    script.copy(source.slice(copied, index), copied).write('$template\n');
    copied = close + '</template>'.length;
    index = copied - 1;
  }
  script.copy(source.slice(copied), copied);
  readScript(script.text, file, notes.within(script), vocabulary);
};

/** A file is read in the syntax of its first lexer. `SemanticHTMLLexer` has none, since it translates all text. */
export const READERS: Partial<Record<LexerName, Reader>> = {
  JavascriptLexer: readScript,
  JsxLexer: readScript,
  HTMLLexer: readHtml,
  AngularLexer: readHtml,
  AureliaLexer: readerOf(() => frameworks().AURELIA),
  HandlebarsLexer: readHandlebars,
  GlimmerLexer: readGlimmer,
  VueLexer: readerOf(() => frameworks().VUE),
  SvelteLexer: readerOf(() => frameworks().SVELTE),
  AstroLexer: readerOf(() => frameworks().ASTRO),
  EjsLexer: readerOf(() => views().EJS),
  PugLexer: readerOf(() => views().PUG),
  NunjucksLexer: readerOf(() => views().NUNJUCKS),
  MdxLexer: readerOf(() => views().MDX),
};

export function readSource(source: string, file: string, lexer: LexerName, vocabulary: Vocabulary): Reading {
  try {
    return Notes.take(source, (notes) => withinStack(() => READERS[lexer]?.(source, file, notes, vocabulary)));
  } catch (thrown) {
    const fault = `i18next-keyscan failed on this file (${messageOf(thrown)}). That is a fault of ours, not of your code: please report it. The file is not checked.`;
    const diagnostic =
      thrown instanceof SourceError
        ? errorIn(thrown.code, thrown.message, file, source, thrown.offset)
        : warning('internal', fault, { file });
    return { ...emptyReading(), diagnostics: [diagnostic] };
  }
}
