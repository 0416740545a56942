import { basename, extname } from 'node:path';
import { printParseErrorCode, visit } from 'jsonc-parser';
import { type Lexer, type LexerContext, SourceError, type Spelling, type Usage } from './contract';
import { spelt } from './tracing';

/** Aurelia's resource files: each text of `menu.r.json` is a key below `menu.r`. */
export class ResourceLexer implements Lexer {
  extract(source: string, file: string, context: LexerContext): Usage[] {
    const usages: Usage[] = [];
    const prefix = basename(file, extname(file));
    const names: Spelling[] = [];
    visit(
      source,
      {
        onObjectProperty(text, offset, _length, _line, _column, path) {
          const at = [prefix, ...path(), ''].join('.').length;
          names.length = path().length;
          names.push({ of: 'key', text, at, offset: offset + 1, quoting: ['"'] });
        },
        onLiteralValue(value, offset, _length, _line, _column, path) {
          if (typeof value === 'string')
            usages.push({
              key: [prefix, ...path()].join('.'),
              defaultValue: value,
              offset,
              options: { nsSeparator: false },
              ...spelt(context, () => names.slice(0, path().length).filter(Boolean)),
            });
        },
        onError(code, offset) {
          throw new SourceError(`This is not valid JSON (${printParseErrorCode(code)}).`, offset);
        },
      },
      { allowTrailingComma: true, allowEmptyContent: true },
    );
    return usages;
  }
}
