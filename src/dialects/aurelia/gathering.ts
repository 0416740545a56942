import { Transform } from 'node:stream';
import { bytesOf, type StreamFile } from '../../files/vinyl';
import { type Diagnostic, Failure, throwErrors } from '../../model/diagnostics';
import { printable } from '../../model/wording';

export interface GatheredFile {
  file: StreamFile;
  bytes: Buffer;
}

/** A stream that takes all of its files before it gives any. Warnings are emitted; after an error it gives none. */
export function gathering(finish: (files: GatheredFile[], diagnostics: Diagnostic[]) => StreamFile[]): Transform {
  const files: StreamFile[] = [];
  return new Transform({
    objectMode: true,
    transform(file: StreamFile, _encoding, done) {
      files.push(file);
      done();
    },
    flush(done) {
      try {
        const diagnostics: Diagnostic[] = [];
        const read = files
          .map((file) => ({ file, bytes: bytesOf(file) }))
          .filter((item): item is GatheredFile => item.bytes !== undefined);
        const results = finish(read, diagnostics);
        throwErrors(diagnostics);
        for (const { message } of diagnostics.map((diagnostic) => new Failure(diagnostic)))
          if (!this.emit('warning', message)) console.warn(printable(message));
        for (const file of results) this.push(file);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
  });
}
