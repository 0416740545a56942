import type { LexerName } from '../../../../lexers/builtin';
import { SourceError, withinStack } from '../../../../lexers/contract';
import { onDemand } from '../../../../lexers/on-demand';
import { PAGE_PARSERS } from '../../../../lexers/templates/parsers';
import { errorIn, messageOf, warning } from '../../../model/diagnostics';
import { emptyReading, type Reading } from '../reading';
import { Notes } from './notes';
import { type ReadContext, readProgram } from './script';
import type { UsageSite } from './usages';
import type { Vocabulary } from './vocabulary';

const markup = onDemand<typeof import('./markup')>(() => require('./markup'));

function isScript(syntax: LexerName): boolean {
  return syntax === 'JavascriptLexer' || syntax === 'JsxLexer';
}

/** `SemanticHTMLLexer`'s files are not read, since it translates all text. */
export function isReadable(syntax: LexerName): boolean {
  return isScript(syntax) || syntax in PAGE_PARSERS;
}

/** It depends on no other file, except by way of the usages. */
export function readSource(
  source: string,
  file: string,
  lexer: LexerName,
  vocabulary: Vocabulary,
  usages: readonly UsageSite[],
): Reading {
  const context: ReadContext = {
    file,
    vocabulary,
    readTemplate: (syntax, template, notes) => markup().readPage(syntax, template, notes, context),
  };
  const read = (notes: Notes): void =>
    isScript(lexer)
      ? readProgram(source, notes, context)
      : context.readTemplate(lexer, { text: source, start: 0 }, notes);
  try {
    return Notes.take(source, usages, (notes) => withinStack(() => read(notes)));
  } catch (thrown) {
    const fault = `i18next-keyscan failed on this file (${messageOf(thrown)}). That is a fault of ours, not of your code: please report it. The file is not checked.`;
    const diagnostic =
      thrown instanceof SourceError
        ? errorIn(thrown.code, thrown.message, file, source, thrown.offset)
        : warning('internal', fault, { file });
    return { ...emptyReading(), diagnostics: [diagnostic] };
  }
}
