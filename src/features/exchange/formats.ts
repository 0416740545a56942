import type { Delivery } from './message';
import { readPo } from './read-po';
import { readXliff } from './read-xliff';
import { writePo } from './write-po';
import { writeXliff1, writeXliff2 } from './write-xliff';

export const FORMATS = {
  po: { extension: 'po', write: writePo },
  xliff: { extension: 'xlf', write: writeXliff1 },
  xliff2: { extension: 'xlf', write: writeXliff2 },
};

export function isExchangeFile(file: string): boolean {
  return /\.(?:po|xlf|xliff)$/i.test(file);
}

export function readDelivery(bytes: Buffer, file: string): Delivery {
  if (/\.po$/i.test(file)) return readPo(bytes, file);
  return readXliff(bytes, file);
}
