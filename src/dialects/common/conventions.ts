import { isRecord } from '../../config/checks';
import { OPTIONS } from '../../config/validate';
import type { Options, UserConfig } from '../../model/user-config';
import type { Dialect } from './dialect';

function valueAtPath(options: unknown, path: string[]): unknown {
  return path.reduce((value, name) => (isRecord(value) ? value[name] : undefined), options);
}

/** A copy with `value` at the path. Undefined takes the option out, and the objects that this leaves empty. */
function withValue(options: unknown, [name = '', ...rest]: string[], value: unknown): Options | undefined {
  const own = isRecord(options) ? options : {};
  const entries = Object.entries({ ...own, [name]: rest.length ? withValue(own[name], rest, value) : value });
  const present = entries.filter(([, item]) => item !== undefined);
  return present.length ? Object.fromEntries(present) : undefined;
}

/** Another tool's config as one of ours that does the same. */
export function toOurs({ name: tool, pathsOf }: Dialect, given: Options): UserConfig {
  const options: Options = {};
  let rest: Options | undefined = given;
  for (const [name, dotted] of Object.entries(pathsOf(given))) {
    const value = valueAtPath(given, dotted.split('.'));
    if (value === undefined || !OPTIONS[name as keyof UserConfig].test(value)) continue;
    options[name] = value;
    rest = withValue(rest, dotted.split('.'), undefined);
  }
  return { ...options, conventions: { tool, ...rest } } as UserConfig;
}

/** The reverse. `own` are the options that the tool doesn't have, which apply on top. */
export function toTheirs(
  { conventions, ...options }: UserConfig,
  { pathsOf }: Dialect,
): { given: Options; own: UserConfig } {
  const { tool, ...rest } = conventions ?? {};
  const own: Options = {};
  let given: Options = rest;
  for (const [name, value] of Object.entries(options)) {
    const dotted = pathsOf()[name as keyof UserConfig];
    if (dotted) given = withValue(given, dotted.split('.'), value) ?? {};
    else own[name] = value;
  }
  return { given, own };
}
