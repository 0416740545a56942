import { join } from 'node:path';
import { group } from '../../../lexers/group';
import { DEFAULT_OUTPUT, resolveConfig } from '../../config/resolve';
import { hasSourceCatalog } from '../../keys/new-value';
import { showsEmpty } from '../../model/app-options';
import type { Key } from '../../model/key';
import type { UserConfig } from '../../model/user-config';
import { shownPath } from '../../model/wording';
import type { Snapshot } from '../../project/snapshot';
import { areKeysTexts } from '../../project/source-language';
import { fitOf } from './catalogs';
import { type Findings, lookAt } from './findings';
import type { Fit } from './fit';
import { inputFor } from './input';
import type { OwnWay } from './own-ways';
import { outputOf } from './primary-catalog';
import type { ProjectTree } from './project-tree';
import { statedOptions } from './runtime-options';
import { type MentionOnlyFiles, NO_MENTION_ONLY_FILES, type Trial, tryConfig } from './trial';

/** One look at a project, and how the config that it comes to would fare. */
export interface Attempt {
  findings: Findings;
  trial?: Trial;
  /** With the keys of the chosen sources alone. */
  fit?: Fit;
}

/** Catalogs with this many entries are those of an app that works. */
const ESTABLISHED = 20;

/** Where new catalogs go. A backend's URL is served from `public`, where there is one. */
function newOutput({ setUp, project: { files, root } }: Findings): string {
  if (!setUp?.loadPath) return DEFAULT_OUTPUT;
  const served = setUp.loadPath.startsWith('/') ? ['public', 'static'] : [];
  const folder = served.find((name) => files.exists(join(root, name)));
  return [folder ?? [], setUp.loadPath.replace(/^\.?\//, '')].flat().join('/');
}

function keysOfSources({ catalogs, sources, project }: Findings): Key[] {
  const files = new Set(sources.map((path) => join(project.root, path)));
  return catalogs?.fit.keys.filter(({ usages }) => usages.some(({ file }) => files.has(file))) ?? [];
}

/**
 * Whether types and constants imply keys that a working app does without, which are then likely never asked for. Where
 * wrappers bring many of the keys, holding inferred ones back would cost more than it saves.
 */
function infersTooMuch(findings: Findings): boolean {
  const { fit } = findings.catalogs ?? {};
  if (!fit || fit.entries < ESTABLISHED) return false;
  const keys = keysOfSources(findings);
  const inferred = keys.filter(({ usages }) => usages.every((usage) => usage.inferred));
  const isWrapped = ({ usages }: Key): boolean => usages.every((usage) => usage.isWrapped);
  // As in `t(on ? 'a' : 'b')`.
  const isWritten = ({ usages }: Key): boolean =>
    usages.some(({ file, key, range }) => {
      const call = findings.snapshot.source(file)?.text.slice(range.start, range.end) ?? '';
      return call.split(/['"`]/).includes(String(key));
    });
  return (
    inferred.filter(isWrapped).length < keys.length / 4 &&
    inferred.some((key) => !fit.matched.has(key) && !key.defaultValue && !isWrapped(key) && !isWritten(key))
  );
}

/**
 * The namespaces that must get no catalog here: those of local overrides, which git ignores, and those that have none
 * and whose texts are elsewhere. A namespace whose texts are all in the code is just new.
 */
function namespacesElsewhere(findings: Findings): string[] {
  const { project, catalogs, otherCatalogs, locales } = findings;
  if (!catalogs) return [];
  const { fit, options } = catalogs;
  const config = resolveConfig(
    { ...options, output: outputOf(catalogs), locales: [locales.primary] },
    project.root,
    project.files,
  );
  const isIgnored = (namespace: string): boolean =>
    project.isIgnored(shownPath(config.output(locales.primary, namespace), project.root));
  const inOthers = new Set(otherCatalogs.flatMap(({ fit: { ids } }) => [...ids]));
  const isPerNamespace = Boolean(options.mergeNamespaces) || options.output.includes('$NAMESPACE');
  const isEstablished = fit.entries >= ESTABLISHED && fit.matched.size > 0;
  return [...group(keysOfSources(findings), ({ namespace }) => namespace)].flatMap(([namespace, keys]) => {
    if (!config.holdsNamespace(namespace)) return [];
    if (isIgnored(namespace)) return [...fit.namespaces].every(isIgnored) ? [] : namespace;
    const missing = keys.filter((key) => !fit.matched.has(key));
    const areMostIn = (ids: Set<string>): boolean =>
      missing.filter(({ stem }) => ids.has(stem)).length > keys.length / 2;
    // Where one file serves every namespace, only its keys tell that one is not in it.
    if (fit.namespaces.has(namespace))
      return !isPerNamespace && missing.length === keys.length && areMostIn(inOthers) ? namespace : [];
    const lacksTexts = missing.length > 0 && !fit.hasTextsAsKeys && !missing.some(({ defaultValue }) => defaultValue);
    return areMostIn(inOthers) || (isEstablished && (areMostIn(fit.ids) || lacksTexts)) ? namespace : [];
  });
}

/** The catalogs may show another source language than the set-up. Where the keys are its texts, it needs no catalog. */
function localeOptionsOf({ catalogs, locales, snapshot, project }: Findings): UserConfig {
  let { primary } = locales;
  if (catalogs) {
    const hasFiles = catalogs.primaryOutput || catalogs.layout.files.some(({ locale }) => locale === primary);
    const others = locales.all.filter((locale) => locale !== primary);
    const options = {
      ...catalogs.options,
      output: outputOf(catalogs),
      locales: hasFiles ? [primary, ...others] : others,
    };
    const { config, usages } = snapshot.reread([], resolveConfig(options, project.root, project.files));
    if (hasSourceCatalog(config)) primary = config.sourceLocale;
    else if (areKeysTexts(usages)) return { locales: hasFiles ? locales.all : others };
  }
  const isGuessed = primary === (locales.all.includes('en') ? 'en' : locales.all[0]);
  return { locales: locales.all, ...(!isGuessed && { primaryLocale: primary }) };
}

export function optionsOf(findings: Findings, mentionOnly: MentionOnlyFiles): UserConfig {
  const { project, sources, catalogs, isCatalog, major } = findings;
  const { output, ...stated } = catalogs?.options ?? {
    ...statedOptions(findings.setUp).options,
    output: newOutput(findings),
  };
  const lexers = { ...findings.lexers, ...mentionOnly.lexers };
  const ignoreNamespaces = namespacesElsewhere(findings);
  // Of an unknown version it is safer to assume that it does.
  const omits = showsEmpty(stated, major) ?? true;
  return {
    input: inputFor(project, sources, mentionOnly, isCatalog),
    output: catalogs ? outputOf(catalogs) : output,
    ...localeOptionsOf(findings),
    ...stated,
    ...(ignoreNamespaces.length > 0 && { ignoreNamespaces }),
    compatibilityJSON: findings.pluralFormat === 'v4' ? undefined : findings.pluralFormat,
    ...(infersTooMuch(findings) && { inferKeys: 'keep' }),
    ...(catalogs?.fit.hasTextsAsKeys && { useKeysAsDefaultValue: true }),
    ...(omits && { untranslated: 'omit' }),
    ...(Object.keys(lexers).length > 0 && { lexers }),
  };
}

export async function attempt(empty: Snapshot, project: ProjectTree, ownWays: OwnWay[]): Promise<Attempt> {
  const findings = await lookAt(empty, project, ownWays);
  const { catalogs, fitter } = findings;
  const trial = await tryConfig(optionsOf(findings, NO_MENTION_ONLY_FILES), findings);
  return { findings, trial, fit: catalogs && fitOf(catalogs, trial?.scan.usages ?? [], fitter) };
}
