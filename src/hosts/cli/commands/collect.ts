import { CatalogDocument } from '../../../catalog/document';
import { addressesOf } from '../../../keys/address';
import { collect, type Token } from '../../../markup/central/collect';
import type { Config } from '../../../model/config';
import type { LocatedUsage } from '../../../model/usage';
import { scanSources } from '../../../pipeline';
import { type Command, configFor, type Run } from '../command';
import { CENTRAL_FILE, CHECKS, GLOBS, PROJECT, text } from '../flags';
import { centralFileOf, concludeWrites, inputOf, type WriteFlags } from '../writes';

function tokensOf(usage: LocatedUsage, config: Config): Token[] {
  const [{ namespace, name }] = addressesOf(usage, config, () => false);
  if (typeof namespace !== 'string' || typeof name !== 'string' || !name) return [];
  const key = namespace === config.defaultNamespace ? name : `${namespace}${config.namespaceSeparator || ':'}${name}`;
  return [{ key, text: usage.defaultValue, file: usage.file, line: usage.line, column: usage.column }];
}

const run: Run<WriteFlags & { globs?: string[]; file?: string }> = async (flags) => {
  const config = await configFor(flags, { lexers: { html: ['AureliaLexer'], htm: ['AureliaLexer'] } });
  const options = config.collect ?? {};
  const document = CatalogDocument.read(centralFileOf(config, flags.file));
  const input = inputOf(flags.globs, { patterns: [options.input ?? []].flat(), cwd: config.root }, config.input);
  const { usages, diagnostics } = await scanSources({ ...config, input });
  const defaultLanguages =
    options.defaultLanguages ?? config.locales.filter((locale) => locale !== config.primaryLocale);
  const tokens = usages.filter(({ file }) => file !== document.path).flatMap((usage) => tokensOf(usage, config));
  const after = collect(document, tokens, { ...options, defaultLanguages }, config.root, diagnostics);
  return concludeWrites([{ path: document.path, before: document.bytes, after }], flags, diagnostics);
};

export const command: Command = {
  usage: ['collect [globs..]'],
  description: 'Update the central translation file',
  positionals: GLOBS,
  options: { ...PROJECT, ...CHECKS, file: text(CENTRAL_FILE) },
  writes: () => true,
  run,
};
