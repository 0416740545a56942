/* What the command line of i18next-parser 0.1 has, and ours doesn't. */
import { relative, resolve, sep } from 'node:path';
import { disk } from '../../files/disk';
import { picomatch } from '../../files/glob';
import { error, Failure } from '../../model/diagnostics';
import { listSources, type SourceLister } from '../../project/sources';

export interface Filters {
  globs?: string[];
  fileFilter?: string[];
  directoryFilter?: string[];
}

const GLOB = /^!|\*\*|\/\*|\.\w+$|\.\{[\w,]+\}$/;

function isRegex(word: string): boolean {
  const [folder] = word.split('/');
  return word.includes('(') && !GLOB.test(word) && !(folder && disk.exists(resolve(folder)));
}

/** Its manual has `-r` for a regex too, and `-filterFolder` for both filters. */
export function withParserFlags(args: string[]): string[] {
  return args.map((arg, index) => {
    const value = args[index + 1] ?? '';
    if (arg === '-r' && isRegex(value)) return '--parser';
    if (!/^--?filterF(?:older|ile)$/.test(arg)) return arg;
    return arg.endsWith('File') || /\*\.\w/.test(value) ? '--file-filter' : '--directory-filter';
  });
}

function testOf(globs: string[]): (name: string) => boolean {
  const matcher = (some: string[]): ((name: string) => boolean) => picomatch()(some, { dot: true });
  const wanted = globs.filter((glob) => !glob.startsWith('!'));
  const isUnwanted = matcher(globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)));
  const isWanted = matcher(wanted.length ? wanted : ['*']);
  return (name) => isWanted(name) && !isUnwanted(name);
}

/** The filters go by the name of a file, and by that of each folder between it and the one that the line names. */
export function filtering({ globs = [], fileFilter, directoryFilter }: Filters): SourceLister | undefined {
  if (!fileFilter && !directoryFilter) return undefined;
  const [takesFile, takesFolder] = [testOf(fileFilter ?? []), testOf(directoryFilter ?? [])];
  const roots = globs.map((glob) => resolve(glob));
  const takes = (file: string): boolean => {
    const names = relative(roots.find((root) => file.startsWith(root + sep)) ?? '.', file).split(sep);
    return roots.includes(file) || (takesFile(names.at(-1) ?? '') && names.slice(0, -1).every(takesFolder));
  };
  return (config, files) => {
    const listed = listSources(config, files);
    const taken = listed.files.filter(takes);
    if (!taken.length) throw new Failure(error('no-input', 'The filters leave no file to scan.'));
    return { ...listed, files: taken };
  };
}
