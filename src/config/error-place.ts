import { SourceMap, type SourceMapPayload } from 'node:module';
import { isAbsolute, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import vm from 'node:vm';
import { isInstalled } from '../../lexers/javascript/modules/project-files';
import { messageOf, type Place } from '../model/diagnostics';

const OUR_CODE = join(__dirname, '../..') + sep;
const FRAME = /^\s+at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/gm;
/** jiti ends the message of a syntax error with its place, whose column counts from 0. */
const SYNTAX_ERROR_PLACE = /\n\s*(.+):(\d+):(\d+)$/;
const INLINE_MAP = /^\/\/# sourceMappingURL=data:.*base64,([\w+/=]+)/gm;

/** Tells where in the user's files an error arose, though they were compiled before they ran. */
export class ErrorPlaces {
  /** The code that ran for each file that jiti compiled. */
  private readonly compiled = new Map<string, string>();

  /** Node applies no source map to code that is run as jiti runs it, so that code is noted on its way. */
  async noting<Result>(load: () => Promise<Result>): Promise<Result> {
    const original = vm.runInThisContext;
    vm.runInThisContext = (code, options): unknown => {
      if (typeof options === 'object' && options.filename) this.compiled.set(resolve(options.filename), code);
      return original(code, options);
    };
    try {
      return await load();
    } finally {
      vm.runInThisContext = original;
    }
  }

  /** The innermost place that is in the config, or in a file of the user's that it imports. */
  of(thrown: unknown, config: string): Place {
    const [, broken, line, column] = SYNTAX_ERROR_PLACE.exec(messageOf(thrown)) ?? [];
    if (broken && this.compiled.has(resolve(broken)))
      return { file: resolve(broken), line: Number(line), column: Number(column) + 1 };
    for (const [, name = '', line, column] of String((thrown as Error | undefined)?.stack).matchAll(FRAME)) {
      const path = name.startsWith('file:') ? fileURLToPath(name) : name;
      const file = resolve(path);
      const isUsers = isAbsolute(path) && !isInstalled(file) && !file.startsWith(OUR_CODE);
      if (file === config || isUsers) return this.inSource(file, Number(line), Number(column));
    }
    return { file: config };
  }

  private inSource(file: string, line: number, column: number): Place {
    const code = this.compiled.get(file) ?? '';
    const encoded = [...code.matchAll(INLINE_MAP)].at(-1)?.[1];
    if (!encoded) return { file, line, column };
    const map = new SourceMap(JSON.parse(Buffer.from(encoded, 'base64').toString()) as SourceMapPayload);
    // The first line starts with the head of the function that the code is wrapped in.
    const head = line === 1 ? code.indexOf('{ ') + 2 : 0;
    const entry = map.findEntry(line - 1, column - 1 - head);
    return 'originalLine' in entry
      ? { file, line: entry.originalLine + 1, column: entry.originalColumn + 1 }
      : { file };
  }
}
