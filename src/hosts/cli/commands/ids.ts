import { FileSet } from '../../../files/file-set';
import { vinylFile } from '../../../files/vinyl';
import { updateIds } from '../../../markup/ids/update';
import { encodingNamed, readPage } from '../../../markup/pages';
import type { FileWrite } from '../../../model/change';
import { collecting, type Diagnostic, error, Failure } from '../../../model/diagnostics';
import type { Snapshot } from '../../../project/snapshot';
import { type Command, type Run } from '../command';
import { CHECKS, GLOBS, PROJECT } from '../flags';
import { loaderFor, openUnscanned } from '../open-project';
import { applyWrites, inputOf, type WriteFlags } from '../writes';

const NO_TEMPLATE = /\.(?:[cm]?[jt]sx?|json|s?css|less|map|md|png|jpe?g|gif|ico|woff2?)$/i;

function withIds(
  { given: config, files }: Snapshot,
  globs: string[] | undefined,
  diagnostics: Diagnostic[],
): FileWrite[] {
  const options = config.ids;
  if (!options)
    throw new Failure(
      error('config', 'The config has no section "ids". It needs at least ids.whitelist, the tags to localize.'),
    );
  const input = inputOf(globs, { patterns: [options.input ?? []].flat(), cwd: config.root }, config.input);
  const paths = new FileSet(files, input).list((file) => NO_TEMPLATE.test(file), diagnostics);
  const pages = paths.flatMap(
    (file) => collecting(diagnostics, () => readPage(file, files, encodingNamed(options.encoding))) ?? [],
  );
  const results = updateIds(
    pages.map((page) => ({ page, file: vinylFile({ path: page.file, contents: page.bytes }) })),
    options,
    diagnostics,
  );
  return pages.map(({ file, bytes }, index) => ({ path: file, before: bytes, after: results[index] ?? bytes }));
}

const run: Run<WriteFlags & { globs?: string[] }> = (flags) =>
  applyWrites(openUnscanned(flags, loaderFor(flags).loadOne), 'ids', flags, (snapshot, diagnostics) =>
    withIds(snapshot, flags.globs, diagnostics),
  );

export const command: Command = {
  usage: ['ids [globs..]'],
  description: 'Give the texts of Aurelia templates their ids',
  positionals: GLOBS,
  options: { config: PROJECT.config, project: PROJECT.project, silent: PROJECT.silent, ...CHECKS },
  run,
};
