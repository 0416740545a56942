import { CatalogDocument } from '../../../catalog/document';
import { addressesOf } from '../../../keys/address';
import { collect, type CollectedKey } from '../../../markup/central/collect';
import type { Config } from '../../../model/config';
import type { LocatedUsage } from '../../../model/usage';
import type { Configure } from '../../../project/project';
import { type Command, type Run } from '../command';
import { CENTRAL_FILE, CHECKS, GLOBS, PROJECT, text } from '../flags';
import { loaderFor, withWorkspace } from '../open-project';
import { centralFileOf, applyWrites, inputOf, type WriteFlags } from '../writes';

function tokensOf(usage: LocatedUsage, config: Config): CollectedKey[] {
  const [{ namespace, name }] = addressesOf(usage, config, () => false);
  if (typeof namespace !== 'string' || typeof name !== 'string' || !name) return [];
  const key = namespace === config.defaultNamespace ? name : `${namespace}${config.namespaceSeparator || ':'}${name}`;
  return [{ key, text: usage.defaultValue, file: usage.file, line: usage.line, column: usage.column }];
}

const run: Run<WriteFlags & { globs?: string[]; file?: string }> = async (flags) => {
  const { loadOne: load } = loaderFor(flags, { lexers: { html: ['AureliaLexer'], htm: ['AureliaLexer'] } });
  const configure: Configure = async (files) => {
    const config = await load(files);
    const own = { patterns: [config.collect?.input ?? []].flat(), cwd: config.root };
    return { ...config, input: inputOf(flags.globs, own, config.input) };
  };
  return withWorkspace(flags, { config: configure }, (workspace) =>
    applyWrites(workspace, 'collect', flags, ({ given: config, files, scan }, diagnostics) => {
      const options = config.collect ?? {};
      const document = CatalogDocument.read(files, centralFileOf(config, flags.file));
      const defaultLanguages =
        options.defaultLanguages ?? config.locales.filter((locale) => locale !== config.primaryLocale);
      const tokens = scan.usages
        .filter(({ file }) => file !== document.path)
        .flatMap((usage) => tokensOf(usage, config));
      diagnostics.push(...scan.diagnostics);
      const after = collect(document, tokens, { ...options, defaultLanguages }, config.root, diagnostics);
      return [{ path: document.path, before: document.bytes, after }];
    }),
  );
};

export const command: Command = {
  usage: ['collect [globs..]'],
  description: 'Update the central translation file',
  positionals: GLOBS,
  options: { ...PROJECT, ...CHECKS, file: text(CENTRAL_FILE) },
  run,
};
