import { resolve } from 'node:path';
import { FileSet } from '../../files/file-set';
import type { Config } from '../../model/config';
import type { Translate } from '../common/dialect';
import { destinationOf, statedIn, translateOptions } from './config';
import { type FlushFunction, scannerHooks, type TransformFunction } from './hooks';

function functionOf<Callback>(value: unknown): Callback | undefined {
  return typeof value === 'function' ? (value as Callback) : undefined;
}

/** A config's options, and the run of its `transform` and `flush`. */
export const translate: Translate = (given, configContext) => {
  const { cwd, files, overrides } = configContext;
  const translation = translateOptions(given, configContext);
  const adapt = (resolved: Config): Config => {
    const patterns = overrides.input?.length ? overrides.input : resolved.input.patterns;
    let bases: string[] | undefined;
    const baseOf = (file: string): string => {
      bases ??= new FileSet(files, { patterns, cwd }).selections.map(({ base, isFile }) =>
        isFile ? resolve(base, '..') : base,
      );
      return bases.find((base) => file.startsWith(base)) ?? cwd;
    };
    const run = {
      options: statedIn(given, overrides),
      transform: functionOf<TransformFunction>(given.transform),
      flush: functionOf<FlushFunction>(given.flush),
      destination: destinationOf(given, configContext),
      baseOf,
    };
    const config: Config = { ...(translation.adapt?.(resolved) ?? resolved), hooks: scannerHooks(run, () => config) };
    return config;
  };
  return { ...translation, adapt };
};
