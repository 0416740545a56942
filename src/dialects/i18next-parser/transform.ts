import { resolve } from 'node:path';
import { Transform, type TransformCallback } from 'node:stream';
import { disk } from '../../files/disk';
import { bytesOf, type StreamFile, vinylFile } from '../../files/vinyl';
import type { Config } from '../../model/config';
import { Failure } from '../../model/diagnostics';
import type { Key } from '../../model/key';
import type { Options } from '../../model/user-config';
import { isChanged } from '../../plan/plan';
import { hasWarnings } from '../../project/extraction';
import type { Overrides } from '../common/dialect';
import { extractFromStream } from '../common/streams';
import { resolveTranslation, translationOf } from '../common/translate';
import { parserDialect } from './index';

export function parserConfig(options: object, overrides?: Overrides): Config {
  const configContext = {
    root: process.cwd(),
    cwd: process.cwd(),
    files: disk,
    overrides: { ...overrides, dialect: parserDialect.name },
  };
  return resolveTranslation(translationOf([parserDialect], options as Options, configContext), configContext);
}

/** Takes source files, and gives catalogs. Events: `reading`, `warning`, `error:json` and `error`. */
export class ParserTransform extends Transform {
  private readonly config: Config;
  private readonly contents = new Map<string, Buffer>();
  /** Each file's path as the stream has it, which is what `${filePaths}` lists. */
  private readonly givenPaths = new Map<string, string>();

  constructor(options: object = {}) {
    super({ objectMode: true });
    const config = parserConfig(options);
    const { template } = config;
    const asGiven = (key: Key): Key => ({
      ...key,
      usages: key.usages.map((usage) => ({ ...usage, file: this.givenPaths.get(usage.file) ?? usage.file })),
    });
    this.config = {
      ...config,
      template: template && { ...template, wrap: (key, text) => template.wrap(asGiven(key), text) },
    };
  }

  override _transform(file: StreamFile, _encoding: BufferEncoding, done: TransformCallback): void {
    try {
      const bytes = bytesOf(file);
      if (bytes) {
        this.contents.set(resolve(file.path), bytes);
        this.givenPaths.set(resolve(file.path), file.path);
        this.emit('reading', file);
      }
    } catch (error) {
      return done(error as Error);
    }
    done();
  }

  override _flush(done: TransformCallback): void {
    this.finish().then(() => done(), done);
  }

  private async finish(): Promise<void> {
    const { files, edits, diagnostics } = await extractFromStream(this.config, this.contents).catch(
      (error: unknown) => {
        const broken =
          error instanceof Failure
            ? error.diagnostics.filter(({ file }) => file?.endsWith('.json') && !this.contents.has(file))
            : [];
        for (const diagnostic of broken) this.emit('error:json', diagnostic.file, new Failure(diagnostic));
        throw error;
      },
    );
    for (const diagnostic of diagnostics)
      if (diagnostic.severity === 'warning') this.emit('warning', new Failure(diagnostic).message);
    if (this.config.failOnWarnings && hasWarnings(diagnostics))
      throw new Error('There are warnings, and failOnWarnings is set.');
    if (this.config.failOnUpdate && edits.some(isChanged))
      throw new Error('The catalogs are out of date, and failOnUpdate is set.');
    for (const file of files) this.push(vinylFile(file));
  }
}
