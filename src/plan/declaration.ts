import { join, resolve } from 'node:path';
import { withLineEndsOf } from '../../lexers/lines';
import type { CatalogPart } from '../catalog/parts';
import { isTree, overlay, type Tree, type CatalogValue } from '../catalog/tree';
import type { Files } from '../files/files';
import { byCodeUnits } from '../keys/order';
import { separatorsOf } from '../keys/suffixes';
import type { FileWrite } from '../model/change';
import type { Config } from '../model/config';
import { error, Failure } from '../model/diagnostics';
import type { TypesOptions } from '../model/user-config';
import { DECLARATION_HEADER } from '../model/wording';
import { syntaxOf } from './messages';
import type { TypeOption } from './messages/syntax';

export function declarationPathOf(files: Files, { root }: Config, { file }: TypesOptions = {}): string {
  return resolve(root, file ?? join(files.exists(join(root, 'src')) ? 'src' : '.', '@types', 'i18next.d.ts'));
}

/** Texts are literal types, from which i18next works out the variables that a call has to pass. */
function typeOf(value: CatalogValue, indent: string): string {
  if (Array.isArray(value)) return `[${value.map((item) => typeOf(item, indent)).join(', ')}]`;
  if (!isTree(value))
    return JSON.stringify(value).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
  const members = [...value].map(([name, item]) => {
    const written = /^[a-z_$][\w$]*$/i.test(name) ? name : typeOf(name, '');
    return `${indent}  ${written}: ${typeOf(item, `${indent}  `)};\n`;
  });
  return members.length ? `{\n${members.join('')}${indent}}` : '{}';
}

function resourcesOf(config: Config, parts: CatalogPart[]): Tree {
  const all: Tree = new Map(config.defaultNamespaces.map((namespace) => [namespace, new Map()]));
  for (const part of parts) {
    const own = new Map([...part.entries.tree].filter(([name]) => !part.isOtherPart(name)));
    const section = part.prefix.slice(0, -(config.keySeparator || '.').length);
    const tree: Tree = section ? new Map([[section, own]]) : own;
    for (const { locale, namespace } of part.bundles)
      if (locale === config.primaryLocale && own.size) overlay(all, new Map([[namespace, tree]]));
  }
  return new Map([...all].sort(([a], [b]) => byCodeUnits(a, b)));
}

function optionsOf(config: Config, { enableSelector = config.enableSelector }: TypesOptions): [string, CatalogValue][] {
  const defaults = config.defaultNamespaces;
  const table: TypeOption[] = [
    ['defaultNS', defaults.length > 1 ? defaults : (defaults[0] ?? false), undefined],
    ['fallbackNS', config.fallbackNS.length > 1 ? config.fallbackNS : config.fallbackNS[0], undefined],
    ['nsSeparator', config.namespaceSeparator, ':'],
    ['keySeparator', config.keySeparator, '.'],
    ['pluralSeparator', separatorsOf(config).plural, '_'],
    ['contextSeparator', separatorsOf(config).context, '_'],
    ['compatibilityJSON', config.compatibilityJSON, 'v4'],
    ['returnEmptyString', config.returnEmptyString, undefined],
    ['returnObjects', config.returnObjects, false],
    ...syntaxOf(config).typeOptionsOf(config),
    ['enableSelector', enableSelector, false],
  ];
  return table.flatMap(([name, value, byDefault]) =>
    value === undefined || value === byDefault ? [] : [[name, value]],
  );
}

/** The write that brings i18next's `CustomTypeOptions` in step with these catalogs, if one is needed. */
export function declarationWrites(
  files: Files,
  config: Config,
  options: TypesOptions,
  parts: CatalogPart[],
): FileWrite[] {
  const path = declarationPathOf(files, config, options);
  const before = files.read(path)?.bytes;
  const old = before?.toString() ?? '';
  if (old.trim() && !old.includes(DECLARATION_HEADER)) {
    const message =
      'This file was not written by "i18next types", so it stays. Delete it, or name another with --file or types.file.';
    throw new Failure(error('foreign-file', message, { file: path }));
  }
  const members = typeOf(new Map([...optionsOf(config, options), ['resources', resourcesOf(config, parts)]]), '  ');
  const text = `${DECLARATION_HEADER}\n/* eslint-disable */\nimport 'i18next';\n\n// prettier-ignore\ndeclare module 'i18next' {\n  interface CustomTypeOptions ${members}\n}\n`;
  const after = withLineEndsOf(old, text);
  return after === old ? [] : [{ path, before, after: Buffer.from(after) }];
}
