import { join } from 'node:path';
import { DEFAULT_OUTPUT } from '../../config/resolve';
import { showsEmpty } from '../../model/app-options';
import { type Diagnostic, Failure } from '../../model/diagnostics';
import type { UserConfig } from '../../model/user-config';
import type { Snapshot } from '../../project/snapshot';
import { fitOf } from './catalogs';
import { type Findings, lookAt } from './findings';
import type { Fit } from './fit';
import { inputFor } from './input';
import { COMMENTS, findingLines, noMatch, trialLines } from './messages';
import { statedOptions } from './runtime-options';
import { type MentionOnlyFiles, findMentionOnlyFiles, isRisky, NO_MENTION_ONLY_FILES, tryConfig } from './trial';

/** A config, and in words what it rests on. */
export interface ProposedConfig {
  options: UserConfig;
  comments?: typeof COMMENTS;
  found: string[];
  diagnostics?: Diagnostic[];
}

/** Where new catalogs go. A backend's URL is served from `public`, where there is one. */
function newOutput({ setUp, project: { files, root } }: Findings): string {
  if (!setUp?.loadPath) return DEFAULT_OUTPUT;
  const served = setUp.loadPath.startsWith('/') ? ['public', 'static'] : [];
  const folder = served.find((name) => files.exists(join(root, name)));
  return [folder ?? [], setUp.loadPath.replace(/^\.?\//, '')].flat().join('/');
}

function optionsOf(findings: Findings, mentionOnly: MentionOnlyFiles): UserConfig {
  const { project, sources, catalogs, isCatalog, major } = findings;
  const { all: locales, primary } = findings.locales;
  const { output, ...stated } = catalogs?.options ?? {
    ...statedOptions(findings.setUp).options,
    output: newOutput(findings),
  };
  const lexers = { ...findings.lexers, ...mentionOnly.lexers };
  // Of an unknown version it is safer to assume that it does.
  const omits = showsEmpty(stated, major) ?? true;
  return {
    input: inputFor(project, sources, mentionOnly, isCatalog),
    output,
    locales,
    ...(primary !== (locales.includes('en') ? 'en' : locales[0]) && { primaryLocale: primary }),
    ...stated,
    compatibilityJSON: findings.pluralFormat === 'v3' ? 'v3' : undefined,
    ...(catalogs?.fit.hasTextsAsKeys && { useKeysAsDefaultValue: true }),
    ...(omits && { untranslated: 'omit' }),
    ...(Object.keys(lexers).length > 0 && { lexers }),
  };
}

/** A few entries that all match are the start of a catalog, and no other app's. */
function isPoor({ keys, matched, entries }: Fit): boolean {
  return matched.size < keys.length / 5 && matched.size < entries / 2;
}

/** Looks at a project, and tries the config that it comes to. It throws if the code and the catalogs don't go together. */
export async function propose(empty: Snapshot): Promise<ProposedConfig> {
  const findings = await lookAt(empty);
  const { catalogs, snapshot, fitter } = findings;
  const first = await tryConfig(optionsOf(findings, NO_MENTION_ONLY_FILES), snapshot);
  const fit = catalogs && fitOf(catalogs, first?.scan.usages ?? [], fitter);
  if (fit && isPoor(fit)) throw new Failure(noMatch(findings, fit));
  const mentionOnly = first ? await findMentionOnlyFiles(findings, first) : NO_MENTION_ONLY_FILES;
  const options = optionsOf(findings, mentionOnly);
  const trial = mentionOnly.paths.length ? await tryConfig(options, snapshot) : first;
  const keepsRemoved = Boolean(trial && (mentionOnly.hasForeign || isRisky(trial)));
  return {
    options: keepsRemoved ? { ...options, keepRemoved: true } : options,
    comments: COMMENTS,
    found: [...findingLines(findings, mentionOnly), ...trialLines(findings, trial, fit, keepsRemoved)],
    diagnostics: trial?.errors.map((item) => ({ ...item, severity: 'warning' })),
  };
}
