import { resolve } from 'node:path';
import { CatalogDocument } from '../catalog/document';
import type { Config } from '../config/config';
import { addressesOf } from '../keys/address';
import { collect, type Token } from '../markup/central/collect';
import { scanSources } from '../pipeline';
import type { LocatedUsage } from '../scan/lex-file';
import { configFor, type Run } from './command';
import { concludeWrites, inputOf, type WriteFlags } from './writes';

export function centralFileOf(config: Config, flag?: string): string {
  return flag ? resolve(flag) : resolve(config.root, config.sections.collect?.file ?? 'i18nextract.json');
}

function tokensOf(usage: LocatedUsage, config: Config): Token[] {
  const [{ namespace, name }] = addressesOf(usage, config, () => false);
  if (typeof namespace !== 'string' || typeof name !== 'string' || !name) return [];
  const key = namespace === config.defaultNamespace ? name : `${namespace}${config.namespaceSeparator || ':'}${name}`;
  return [{ key, text: usage.defaultValue, file: usage.file, line: usage.line, column: usage.column }];
}

export const run: Run<WriteFlags & { globs?: string[]; file?: string }> = async (flags) => {
  const config = await configFor(flags, { lexers: { html: ['AureliaLexer'], htm: ['AureliaLexer'] } });
  const options = config.sections.collect ?? {};
  const document = CatalogDocument.read(centralFileOf(config, flags.file));
  const input = inputOf(flags.globs, { patterns: [options.input ?? []].flat(), cwd: config.root }, config.input);
  const { usages, diagnostics } = await scanSources({ ...config, input });
  const defaultLanguages =
    options.defaultLanguages ?? config.locales.filter((locale) => locale !== config.primaryLocale);
  const tokens = usages.filter(({ file }) => file !== document.path).flatMap((usage) => tokensOf(usage, config));
  const after = collect(document, tokens, { ...options, defaultLanguages }, config.root, diagnostics);
  return concludeWrites([{ path: document.path, before: document.bytes, after }], flags, diagnostics);
};
