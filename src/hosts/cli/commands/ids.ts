import { vinylFile } from '../../../files/vinyl';
import { updateIds } from '../../../markup/ids/update';
import { encodingNamed, readPage } from '../../../markup/pages';
import { collecting, type Diagnostic, error, Failure } from '../../../model/diagnostics';
import { type Command, configFor, type Run } from '../command';
import { CHECKS, GLOBS, PROJECT } from '../flags';
import { concludeWrites, filesOf, inputOf, type WriteFlags } from '../writes';

const run: Run<WriteFlags & { globs?: string[] }> = async (flags) => {
  const config = await configFor(flags);
  const options = config.ids;
  if (!options)
    throw new Failure(
      error('config', 'The config has no section "ids". It needs at least ids.whitelist, the tags to localize.'),
    );
  const diagnostics: Diagnostic[] = [];
  const input = inputOf(flags.globs, { patterns: [options.input ?? []].flat(), cwd: config.root }, config.input);
  const files = filesOf(input, diagnostics, (file) =>
    /\.(?:[cm]?[jt]sx?|json|s?css|less|map|md|png|jpe?g|gif|ico|woff2?)$/i.test(file),
  );
  const pages = files.flatMap(
    (file) => collecting(diagnostics, () => readPage(file, undefined, encodingNamed(options.encoding))) ?? [],
  );
  const results = updateIds(
    pages.map((page) => ({ page, file: vinylFile({ path: page.file, contents: page.bytes }) })),
    options,
    diagnostics,
  );
  return concludeWrites(
    pages.map(({ file, bytes }, index) => ({ path: file, before: bytes, after: results[index] ?? bytes })),
    flags,
    diagnostics,
  );
};

export const command: Command = {
  usage: ['ids [globs..]'],
  description: 'Give the texts of Aurelia templates their ids',
  positionals: GLOBS,
  options: { config: PROJECT.config, silent: PROJECT.silent, ...CHECKS },
  writes: () => true,
  run,
};
