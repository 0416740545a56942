/// <reference types="node" preserve="true" />
import type { FlushFunction, TransformFunction } from './hooks';
import { Parser } from './parser';
import { ScannerStream } from './stream';

function createStream(options?: object, transform?: TransformFunction, flush?: FlushFunction): ScannerStream {
  return new ScannerStream(options, transform, flush);
}

export = Object.assign(createStream.bind(undefined), { createStream, Parser });
