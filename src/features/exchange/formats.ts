import { onDemand } from '../../../lexers/on-demand';
import type { Delivery, Handoff } from './message';
import { writeXliff1, writeXliff2 } from './write-xliff';

const po = onDemand<typeof import('./po')>(() => require('./po'));
const xliffReader = onDemand<typeof import('./read-xliff')>(() => require('./read-xliff'));

export const FORMATS = {
  po: { extension: 'po', write: (handoff: Handoff): Buffer => po().writePo(handoff) },
  xliff: { extension: 'xlf', write: (handoff: Handoff): Buffer => writeXliff1(handoff) },
  xliff2: { extension: 'xlf', write: (handoff: Handoff): Buffer => writeXliff2(handoff) },
};

export function isExchangeFile(file: string): boolean {
  return /\.(?:po|xlf|xliff)$/i.test(file);
}

export function readDelivery(bytes: Buffer, file: string): Delivery {
  if (/\.po$/i.test(file)) return po().readPo(bytes, file);
  return xliffReader().readXliff(bytes, file);
}
