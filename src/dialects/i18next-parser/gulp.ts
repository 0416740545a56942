/// <reference types="node" preserve="true" />
import { join, resolve } from 'node:path';
import { Transform } from 'node:stream';
import { disk } from '../../files/disk';
import { bytesOf, type StreamFile, vinylFile } from '../../files/vinyl';
import { extractFromStream } from '../common/streams';
import { parserConfig } from './transform';

interface GulpOptions {
  locales?: string[];
  functions?: string[];
  namespace?: string;
  regex?: string | RegExp;
  output?: string;
}

/** Version 0.1 was a function for gulp. Its catalogs are named from their folder on, which `gulp.dest` supplies. */
function forGulp({ locales, functions, namespace, regex, output = 'locales' }: GulpOptions = {}): Transform {
  const contents = new Map<string, Buffer>();
  let sourceBase: string | undefined;
  const catalogs = async (): Promise<StreamFile[]> => {
    // It looked beside the sources, while its manual writes to the working folder. Texts in either have to stay.
    const beside = resolve(sourceBase ?? '.', output);
    const base = disk.exists(beside) ? beside : resolve(output);
    for (const path of contents.keys()) if (path.startsWith(join(base, '/'))) contents.delete(path);
    const config = parserConfig(
      { locales, defaultNamespace: namespace, output: join(base, '$LOCALE/$NAMESPACE.json') },
      { functions, regex: regex instanceof RegExp ? regex.source : regex },
    );
    return (await extractFromStream(config, contents)).files.map((file) => vinylFile({ ...file, base }));
  };
  return new Transform({
    objectMode: true,
    transform(file: StreamFile, _encoding, done): void {
      try {
        const bytes = bytesOf(file);
        if (bytes) contents.set(resolve(file.path), bytes);
        sourceBase ??= file.base;
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
    flush(done): void {
      catalogs().then((files) => {
        for (const file of files) this.push(file);
        done();
      }, done);
    },
  });
}

export = forGulp;
