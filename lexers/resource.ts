import { basename, extname } from 'node:path';
import { printParseErrorCode, visit } from 'jsonc-parser';
import { type Lexer, SourceError, type Usage } from './contract';

/** Aurelia's resource files: each text of `menu.r.json` is a key below `menu.r`. */
export class ResourceLexer implements Lexer {
  extract(source: string, file: string): Usage[] {
    const usages: Usage[] = [];
    const prefix = basename(file, extname(file));
    visit(
      source,
      {
        onLiteralValue(value, offset, _length, _line, _column, path) {
          if (typeof value === 'string')
            usages.push({
              key: [prefix, ...path()].join('.'),
              defaultValue: value,
              offset,
              options: { nsSeparator: false },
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
