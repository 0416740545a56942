import { resolve } from 'node:path';
import { disk } from '../../files/disk';
import { type StreamFile, vinylFile } from '../../files/vinyl';
import type { FileWrite } from '../../model/change';
import type { Config, Hooks } from '../../model/config';
import { error, Failure, messageOf } from '../../model/diagnostics';
import { preferInferred } from '../common/emulated-usage';
import { Parser, scanByExtension, stateOf } from './parser';

type Done = (error?: unknown) => void;

/** The `this` of a transform or flush function. */
interface Host {
  parser: Parser;
  push(file: StreamFile): unknown;
}

export type TransformFunction = (this: Host, file: StreamFile, encoding: string, done: Done) => unknown;
export type FlushFunction = (this: Host, done: Done) => unknown;

/** Waits for `done`. A function that never calls it would otherwise end the process in silence, with exit code 0. */
export function untilDone(name: string, call: (done: Done) => unknown, file?: string): Promise<void> {
  let onIdle = (): void => undefined;
  return new Promise<void>((resolvePromise, reject) => {
    onIdle = () => reject(new Error('it never called done().'));
    process.once('beforeExit', onIdle);
    Promise.resolve(call((fault) => (fault ? reject(fault) : resolvePromise()))).catch(reject);
  })
    .catch((thrown: unknown) => {
      throw thrown instanceof Failure
        ? thrown
        : new Failure(error('config', `The function "${name}" of the config failed: ${messageOf(thrown)}`, { file }));
    })
    .finally(() => process.off('beforeExit', onIdle));
}

export interface ScannerRun {
  options: object;
  transform?: TransformFunction;
  flush?: FlushFunction;
  /** The folder that saved paths start from. */
  destination: string;
  /** The folder that a file's `relative` starts from. */
  baseOf(file: string): string;
}

/** Runs i18next-scanner's part of a scan, with the config's `transform` and `flush`. */
export function scannerHooks(
  { options, transform, flush, destination, baseOf }: ScannerRun,
  config: () => Config,
): Hooks {
  let pushed: StreamFile[] = [];
  let host: Host;
  const scanned: Hooks['scanned'] = async (scan, textOf) => {
    pushed = [];
    host = { parser: new Parser(options), push: (file) => pushed.push(file) };
    const state = Object.assign(stateOf(host.parser), { config: config(), own: scan, diagnostics: scan.diagnostics });
    for (const file of scan.files) {
      const text = textOf(file);
      if (text === undefined) continue;
      scanByExtension(host.parser, file, text);
      if (transform)
        await untilDone(
          'transform',
          (done) =>
            transform.call(
              host,
              vinylFile({ path: file, base: baseOf(file), contents: Buffer.from(text) }),
              'utf8',
              done,
            ),
          file,
        );
    }
    const usages = [...state.usages, ...scan.usages];
    return config().inferKeys === 'add' ? preferInferred(usages) : usages;
  };
  const flushed = async (isNeededElsewhere?: Config['keepRemoved']): Promise<FileWrite[]> => {
    if (isNeededElsewhere) Object.assign(stateOf(host.parser), { isNeededElsewhere, resources: new Map() });
    await untilDone('flush', (done) => flush?.call(host, done));
    const writes = pushed.map((file) => {
      const path = resolve(destination, (file as { relative?: string }).relative ?? file.path);
      return { path, before: disk.read(path)?.bytes, after: Buffer.from(file.contents as Buffer) };
    });
    return writes.filter(({ before, after }) => !before?.equals(after));
  };
  return { scanned, flush: flush && flushed };
}
