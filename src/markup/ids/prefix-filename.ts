import { basename, extname } from 'node:path';
import type { IdFile, IdTemplate } from '../../model/markup-options';

/**
 * Ids like `menu.t0`. A file goes on with the prefix that it has; a new one gets its name, with a number if another
 * file has that. `owners` maps each prefix to the path of its file, and may be shared between runs.
 */
export function prefixFilename(owners = new Map<string, string>()): IdTemplate {
  if (!(owners instanceof Map)) throw new TypeError('prefixFilename takes a Map, or nothing.');
  const prefixes = new Map<string, string>();
  const claim = (prefix: string, { path }: IdFile): boolean => {
    if ((owners.get(prefix) ?? path) !== path) return false;
    owners.set(prefix, path);
    if (!prefixes.has(path)) prefixes.set(path, prefix);
    return true;
  };
  const template: IdTemplate = (x, file) => {
    const name = basename(file.path, extname(file.path)).replace(
      /\.(.)/g,
      (_, char: string) => `-${char.toLowerCase()}`,
    );
    const stem = name.replace(/[^\w-]+/g, '-');
    for (let number = 0; !prefixes.has(file.path); number += 1) claim(`${stem}${number || ''}`, file);
    return `${prefixes.get(file.path)}.t${x}`;
  };
  template.onFile = (file, knownIds) => {
    for (const prefix of [...knownIds].flatMap((id) => /^([\w-]+)\.t\d+$/.exec(id)?.[1] ?? [])) claim(prefix, file);
  };
  return template;
}
