import { basename, extname } from 'node:path';
import { printParseErrorCode, visit } from 'jsonc-parser';
import { type Lexer, type LexerContext, SourceError, type Spelling, type Usage } from './contract';
import { spelt } from './tracing';

/** Aurelia's resource files: each text of `menu.r.json` is a key below `menu.r`. */
export class ResourceLexer implements Lexer {
  extract(source: string, file: string, context: LexerContext): Usage[] {
    const usages: Usage[] = [];
    const prefix = basename(file, extname(file));
    const names: (Spelling & { end: number })[] = [];
    visit(
      source,
      {
        onObjectProperty(text, offset, length, _line, _column, path) {
          const at = [prefix, ...path(), ''].join('.').length;
          names.length = path().length;
          names.push({ of: 'key', text, at, offset: offset + 1, end: offset + length - 1, quoting: ['"'] });
        },
        onLiteralValue(value, offset, length, _line, _column, path) {
          // Of the key, the last name is written here. An item of a list has none.
          const name = typeof path().at(-1) === 'string' ? names[path().length - 1] : undefined;
          if (typeof value === 'string')
            usages.push({
              key: [prefix, ...path()].join('.'),
              defaultValue: value,
              offset,
              end: offset + length,
              keyRange: name && { start: name.offset, end: name.end },
              options: { nsSeparator: false },
              ...spelt(context, () => names.slice(0, path().length).filter(Boolean)),
            });
        },
        onError(code, offset, length) {
          throw new SourceError(
            `This is not valid JSON (${printParseErrorCode(code)}).`,
            offset,
            'syntax',
            offset + length,
          );
        },
      },
      { allowTrailingComma: true, allowEmptyContent: true },
    );
    return usages;
  }
}
