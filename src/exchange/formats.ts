import type { Bundle, Delivery } from './message';

const po = (): typeof import('./po') => require('./po');
const xliff = (): typeof import('./write-xliff') => require('./write-xliff');

export const FORMATS = {
  po: { extension: 'po', write: (bundle: Bundle): Buffer => po().writePo(bundle) },
  xliff: { extension: 'xlf', write: (bundle: Bundle): Buffer => xliff().writeXliff1(bundle) },
  xliff2: { extension: 'xlf', write: (bundle: Bundle): Buffer => xliff().writeXliff2(bundle) },
};

export function isExchangeFile(file: string): boolean {
  return /\.(?:po|xlf|xliff)$/i.test(file);
}

export function readDelivery(bytes: Buffer, file: string): Delivery {
  if (/\.po$/i.test(file)) return po().readPo(bytes, file);
  return (require('./read-xliff') as typeof import('./read-xliff')).readXliff(bytes, file);
}
