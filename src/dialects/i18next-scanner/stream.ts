import { resolve } from 'node:path';
import { Transform, type TransformCallback } from 'node:stream';
import { decode } from '../../files/decode';
import { bytesOf, type StreamFile, vinylFile } from '../../files/vinyl';
import type { Config } from '../../model/config';
import { preferInferred } from '../common/emulated-usage';
import { extractFromStream, streamSnapshot } from '../common/streams';
import { scannerConfig } from './config';
import { type FlushFunction, type TransformFunction, untilDone } from './hooks';
import { Parser, scanByExtension, stateOf } from './parser';

/** Takes source files, and gives catalogs at their `savePath`. */
export class ScannerStream extends Transform {
  readonly parser: Parser;
  private readonly config: Config;
  private readonly contents = new Map<string, Buffer>();

  constructor(
    options?: object,
    private readonly customTransform?: TransformFunction,
    private readonly customFlush?: FlushFunction,
  ) {
    super({ objectMode: true });
    this.parser = new Parser(options);
    this.config = stateOf(this.parser).config = scannerConfig(options);
  }

  override _transform(file: StreamFile, encoding: BufferEncoding, done: TransformCallback): void {
    this.scanFile(file, encoding).then(() => done(), done);
  }

  override _flush(done: TransformCallback): void {
    this.finish().then(() => done(), done);
  }

  private async scanFile(file: StreamFile, encoding: string): Promise<void> {
    const path = resolve(file.path);
    const bytes = bytesOf(file);
    if (!bytes) return;
    this.contents.set(path, bytes);
    scanByExtension(this.parser, path, decode(bytes, path).text);
    if (this.customTransform)
      await untilDone('transform', (done) => this.customTransform?.call(this, file, encoding || 'utf8', done), path);
  }

  private async finish(): Promise<void> {
    const { contents, config } = this;
    const state = stateOf(this.parser);
    if (this.customFlush) {
      state.own = (await streamSnapshot({ ...config, hooks: {} }, contents)).scan;
      return untilDone('flush', (done) => this.customFlush?.call(this, done));
    }
    // Where the stream ends is not known here, so each catalog is worked out at its `loadPath`.
    const { loadPath = config.output, ...storage } = config.storage;
    const scanned: Config['hooks']['scanned'] = async ({ usages }) =>
      (config.inferKeys === 'add' ? preferInferred : Array.from)([...state.usages, ...usages]);
    const { files, edits } = await extractFromStream(
      { ...config, output: loadPath, storage, hooks: { scanned } },
      contents,
    );
    const byPath = new Map(files.map((file) => [file.path, file.contents]));
    for (const { document, bundles } of edits.map((edit) => edit.source)) {
      const bytes = byPath.get(document.path);
      const paths = new Set(
        bundles.map(({ locale, namespace }) => this.parser.formatResourceSavePath(locale, namespace)),
      );
      for (const path of paths) if (bytes) this.push(vinylFile({ path, contents: bytes }));
    }
  }
}
