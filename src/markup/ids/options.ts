import type { IdsOptions, IgnoreItem } from '../../model/markup-options';

export function isIgnored(ignore: IgnoreItem = [], part: 'content' | 'tagName' | 'attr', text: string): boolean {
  if (Array.isArray(ignore)) return ignore.some((item) => isIgnored(item, part, text));
  const value = text.trim();
  const rule = ignore[part];
  if (rule === undefined || typeof rule === 'string') return rule === value;
  return typeof rule === 'function' ? Boolean(rule(value)) : value.search(rule) >= 0;
}

/** Whitelists, ignore rules and exceptions add up; of all other options, the later counts. */
export function mergeOptions(defaults: Partial<IdsOptions> = {}, overrides: Partial<IdsOptions> = {}): IdsOptions {
  const stated = Object.entries(overrides).filter(([, value]) => value !== undefined);
  return {
    ...defaults,
    ...Object.fromEntries(stated),
    whitelist: [...(defaults.whitelist ?? []), ...(overrides.whitelist ?? [])],
    ...(defaults.ignore && overrides.ignore && { ignore: [defaults.ignore, overrides.ignore] }),
    ...(defaults.exceptions && { exceptions: { ...defaults.exceptions, ...overrides.exceptions } }),
  };
}
