import { sep } from 'node:path';

/** With forward slashes, on any system. */
export function slashed(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

export const SCRIPT_EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** JavaScript or TypeScript, with or without JSX. */
export function isScript(file: string): boolean {
  return SCRIPT_EXTENSION.test(file.toLowerCase());
}

/** What a config or a catalog may be. */
export function isScriptWithoutJsx(file: string): boolean {
  return /\.[cm]?[jt]s$/i.test(file);
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

/** Whether a path is that folder, or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
