import type { Key } from '../../model/key';
import type { CallOptions } from './defaults';

/** One call of `set`, for one context. */
export interface ScannerRequest {
  options: CallOptions;
  /** The last segment of the key, which is all that the config's functions are told. */
  leaf: string;
  isCounted: boolean;
  /** Whether it is for the bare key, and holds only in locales where the config's `context` function says no. */
  replacesContext?: boolean;
  /** Its place among all of its Parser. */
  serial: number;
}

const byUsage = new WeakMap<object, { request: ScannerRequest; all: Requests }>();

/** What one Parser has been asked for. An entry's first text depends on their order, which keys don't tell. */
export class Requests {
  private readonly byStem = new Map<string, ScannerRequest[]>();
  private size = 0;

  /** `usageOptions` lead back to it from the key that the usage ends up in. */
  add(namespace: string, stem: string, fields: Omit<ScannerRequest, 'serial'>, usageOptions: object): void {
    const request = { ...fields, serial: this.size++ };
    const id = `${namespace}\0${stem}`;
    if (!this.byStem.get(id)?.push(request)) this.byStem.set(id, [request]);
    byUsage.set(usageOptions, { request, all: this });
  }

  of(namespace: string, stem: string): ScannerRequest[] {
    return this.byStem.get(`${namespace}\0${stem}`) ?? [];
  }
}

export function requestsOf({ usages }: Key): ScannerRequest[] {
  return usages.flatMap(({ options }) => (options && byUsage.get(options)?.request) ?? []);
}

/** The first request for a key. For a key that only our own reading has, one is made up. */
export function firstRequestOf(key: Key, keySeparator: string | false): { request: ScannerRequest; all?: Requests } {
  const known = key.usages.map(({ options }) => options && byUsage.get(options)).find(Boolean);
  if (known) return known;
  const leaf = keySeparator && !key.isFlat ? (key.name.split(keySeparator).at(-1) ?? '') : key.name;
  return { request: { options: { defaultValue: key.defaultValue }, leaf, isCounted: Boolean(key.plural), serial: 0 } };
}
