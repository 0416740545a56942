import type { Delivery, Handoff } from './message';
import { readPo, writePo } from './po';
import { readXliff } from './read-xliff';
import { writeXliff1, writeXliff2 } from './write-xliff';

export const FORMATS = {
  po: { extension: 'po', write: (handoff: Handoff): Buffer => writePo(handoff) },
  xliff: { extension: 'xlf', write: (handoff: Handoff): Buffer => writeXliff1(handoff) },
  xliff2: { extension: 'xlf', write: (handoff: Handoff): Buffer => writeXliff2(handoff) },
};

export function isExchangeFile(file: string): boolean {
  return /\.(?:po|xlf|xliff)$/i.test(file);
}

export function readDelivery(bytes: Buffer, file: string): Delivery {
  if (/\.po$/i.test(file)) return readPo(bytes, file);
  return readXliff(bytes, file);
}
