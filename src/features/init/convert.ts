import { dirname, isAbsolute, resolve } from 'node:path';
import type { ConfigFile } from '../../config/read';
import { DIALECTS } from '../../dialects';
import { toOurs } from '../../dialects/common/conventions';
import type { Dialect } from '../../dialects/common/dialect';
import { dialectOf } from '../../dialects/common/translate';
import type { Files } from '../../files/files';
import { error, Failure } from '../../model/diagnostics';
import { shownPath } from '../../model/wording';
import { configFromSource } from '../../workspace/load';
import type { ProposedConfig } from './propose';

/** The dialect of a config that is there. */
export function refuseOurs(source: ConfigFile): Dialect {
  const dialect = dialectOf(DIALECTS, source.options, source);
  if (dialect) return dialect;
  const { file } = source;
  throw new Failure(error('has-config', 'This config is one of ours already, and init never overwrites.', { file }));
}

/** Another tool's config, as one of ours that does the same. */
export function converted(source: ConfigFile, cwd: string, files: Files): ProposedConfig {
  const { file, options } = source;
  const dialect = refuseOurs(source);
  // What is wrong with it is reported at its own lines.
  configFromSource(source, {}, cwd, files);
  const ours = toOurs(dialect, options);
  // A path that was made with `__dirname` would hold on this machine only.
  const fromCwd = (glob: string, start: string): string =>
    glob.replace(/^(!?)([^]*)/, (all, not: string, path: string) =>
      start === cwd && !isAbsolute(path) ? all : not + shownPath(resolve(start, path), cwd),
    );
  if (typeof ours.output === 'string') ours.output = fromCwd(ours.output, cwd);
  if (ours.input)
    ours.input = [ours.input].flat().map((glob) => fromCwd(glob, dialect.startsAtConfig ? dirname(file) : cwd));
  return {
    options: ours,
    found: [`Config: ${shownPath(file)}, of ${dialect.name}. The new one does the same.`],
  };
}
