import { isDeepStrictEqual } from 'node:util';
import type { FrozenFiles } from '../files/frozen';
import type { Config } from '../model/config';
import { ScanCache } from '../scan/cache';
import { Lexers } from '../scan/lexers';

/** How long what is worked out has to serve: one run, the life of the process, or later processes too. */
export type CacheLife = 'run' | 'process' | 'disk';

function lexAlike(a: Config, b: Config): boolean {
  const [own, others] = [new Lexers(a.lexers).identities, new Lexers(b.lexers).identities];
  const isSameCode = (extension: string): boolean => {
    const [first = [], second = []] = [a.lexers.get(extension), b.lexers.get(extension)];
    return isDeepStrictEqual(first, second) && first.every(({ lexer }, index) => lexer === second[index]?.lexer);
  };
  return isDeepStrictEqual(own, others) && [...own].every(([extension, id]) => id ?? isSameCode(extension));
}

/** Projects that lex alike have one cache, so a file that several of them read is lexed once. */
export class ScanCaches {
  private readonly byProject = new Map<string, { config: Config; cache: ScanCache }>();

  constructor(private readonly life: CacheLife) {}

  of(name: string, config: Config, root: string, files: FrozenFiles): ScanCache {
    const own = this.byProject.get(name);
    if (own && own.config.origin === config.origin && own.cache.root === root) return own.cache;
    this.byProject.delete(name);
    const cache =
      [...this.byProject.values()].find((other) => other.cache.root === root && lexAlike(other.config, config))
        ?.cache ??
      (this.life === 'disk' ? ScanCache.onDisk(root, config.lexers, files) : new ScanCache(root, this.life !== 'run'));
    this.byProject.set(name, { config, cache });
    return cache;
  }

  save(files: FrozenFiles): void {
    for (const cache of new Set([...this.byProject.values()].map((item) => item.cache))) cache.save(files);
  }
}
