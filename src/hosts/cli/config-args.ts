import { basename, resolve } from 'node:path';
import { disk } from '../../files/disk';
import { isConfig } from '../../workspace/load';

const CONFIG_NAME = /^i18next(?:-[\w-]+)?(?:\.[\w-]+)*\.config(?:\.[\w-]+)*\.(?:[cm]?[jt]s|json|ya?ml)$/;
const CONFIG_FLAG = /^(?:-c|--config)$/;
const TAKES_PATH = /^-(?:[cio]|-(?:config|input|output|file|project))$/;

/** The shell makes one flag and many words of a glob behind `-c`. Each of those gets its flag. */
export function withConfigFlags(args: string[]): string[] {
  if (args.includes('migrate-config')) return args;
  const names = args.filter((_, index) => CONFIG_FLAG.test(args[index - 1] ?? '')).map((path) => basename(path));
  const isOneMore = (arg: string): boolean =>
    (CONFIG_NAME.test(basename(arg)) || names.includes(basename(arg))) &&
    disk.stat(resolve(arg))?.kind === 'file' &&
    isConfig(resolve(arg), disk);
  return args.flatMap((arg, index) =>
    !TAKES_PATH.test(args[index - 1] ?? '') && isOneMore(arg) ? ['--config', arg] : arg,
  );
}
