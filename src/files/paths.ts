import { sep } from 'node:path';

/** With forward slashes, on any system. */
export function slashed(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}
