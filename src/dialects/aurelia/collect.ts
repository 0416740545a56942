/// <reference types="node" preserve="true" />
import { resolve } from 'node:path';
import type { Transform } from 'node:stream';
import { type Lexer, loneContext } from '../../../lexers/contract';
import { ResourceLexer } from '../../../lexers/resource';
import { AureliaLexer } from '../../../lexers/templates/aurelia';
import { CatalogDocument } from '../../catalog/document';
import { disk } from '../../files/disk';
import { type StreamFile, vinylFile } from '../../files/vinyl';
import { collect, type CollectedKey } from '../../markup/central/collect';
import { onPage, readPage } from '../../markup/pages';
import type { CollectOptions } from '../../model/markup-options';
import { gathering } from './gathering';

type AddToken = (key: string, text?: string) => void;

export interface PlugIn {
  canHandle(fileName: string): boolean;
  parse(file: StreamFile, addToken: AddToken): void;
}

function lexInto(lexer: Lexer, file: StreamFile, addToken: AddToken): void {
  const page = readPage(file.path, Buffer.isBuffer(file.contents) ? file.contents : disk);
  const context = loneContext();
  for (const { key, defaultValue } of onPage(page, () => lexer.extract(page.text, page.file, context)))
    if (typeof key === 'string') addToken(key, defaultValue);
}

class HtmlPlugIn implements PlugIn {
  constructor(
    private readonly attribute = 't',
    private readonly ignores: (key: string) => boolean = () => false,
  ) {}

  canHandle(fileName: string): boolean {
    return /\.html?$/i.test(fileName);
  }

  parse(file: StreamFile, addToken: AddToken): void {
    lexInto(new AureliaLexer({ attr: this.attribute }), file, (key, text) => this.ignores(key) || addToken(key, text));
  }
}

class JsonPlugIn implements PlugIn {
  constructor(private readonly extension = '.r.json') {}

  canHandle(fileName: string): boolean {
    return fileName.endsWith(this.extension);
  }

  parse(file: StreamFile, addToken: AddToken): void {
    lexInto(new ResourceLexer(), file, addToken);
  }
}

export { HtmlPlugIn as html, JsonPlugIn as json };

/** Takes templates and resource files, and gives the central file. */
export function extract(
  outFile = 'i18nextract.json',
  { plugIns = [new HtmlPlugIn()], ...options }: CollectOptions & { plugIns?: PlugIn[] } = {},
): Transform {
  return gathering((files, diagnostics) => {
    const tokens: CollectedKey[] = [];
    for (const { file } of files) {
      for (const plugIn of plugIns)
        if (plugIn.canHandle(file.path))
          plugIn.parse(file, (key, text) => void tokens.push({ key, text, file: resolve(file.path) }));
    }
    const path = resolve(outFile);
    // With no file at all, a glob is more likely wrong than every text gone.
    return files.length
      ? [
          vinylFile({
            path,
            contents: collect(CatalogDocument.read(disk, path), tokens, options, process.cwd(), diagnostics),
          }),
        ]
      : [];
  });
}
