import { type Diagnostic, Failure } from '../../model/diagnostics';
import type { UserConfig } from '../../model/user-config';
import type { Snapshot } from '../../project/snapshot';
import { type Attempt, optionsOf } from './attempt';
import { doubtsOf, doubtsOfOtherCatalogs } from './doubts';
import type { Fit } from './fit';
import { bestAttempt } from './look-again';
import { COMMENTS, findingLines, noMatch, trialLines } from './messages';
import { ProjectTree } from './project-tree';
import { findMentionOnlyFiles, isRisky, NO_MENTION_ONLY_FILES, tryConfig } from './trial';

/** A config, and in words what it rests on. */
export interface ProposedConfig {
  options: UserConfig;
  comments?: typeof COMMENTS;
  found: string[];
  diagnostics?: Diagnostic[];
}

/** A browser reads an extension's own name and the like from the catalogs, by `__MSG_name__`. */
function readByBrowser({ findings: { project }, trial }: Attempt): string[] {
  const paths = trial?.config.template ? project.paths.filter((path) => /manifest|\.(?:html|s?css)$/.test(path)) : [];
  return [...new Set(paths.flatMap((path) => project.textOf(path).match(/(?<=__MSG_)\w+?(?=__)/g) ?? []))].map(
    (name) => `${name}.*`,
  );
}

/** A few entries that all match are the start of a catalog, and no other app's. */
export function isPoor({ keys, matched, entries }: Fit): boolean {
  return matched.size < keys.length / 5 && matched.size < entries / 2;
}

/** Looks at a project, and tries the config that it comes to. It throws if the code and the catalogs don't go together. */
export async function propose(
  empty: Snapshot,
  project = new ProjectTree(empty.files, empty.given.root),
): Promise<ProposedConfig> {
  const best = await bestAttempt(empty, project);
  const { findings, fit } = best;
  if (fit && isPoor(fit)) throw new Failure(noMatch(findings, fit));
  const mentionOnly = best.trial ? await findMentionOnlyFiles(findings, best.trial) : NO_MENTION_ONLY_FILES;
  const options = optionsOf(findings, mentionOnly);
  const trial = mentionOnly.paths.length ? await tryConfig(options, findings) : best.trial;
  const last = { ...best, trial };
  const doubts = doubtsOf(last);
  const keepsRemoved = Boolean(
    trial && (mentionOnly.hasForeign || isRisky(trial, fit) || (doubts.length && trial.removed.length)),
  );
  const kept = readByBrowser(last);
  return {
    options: keepsRemoved || kept.length ? { ...options, keepRemoved: keepsRemoved || kept } : options,
    comments: keepsRemoved ? COMMENTS : { ...COMMENTS, keepRemoved: ['The browser reads these, by __MSG_name__.'] },
    found: [
      ...findingLines(findings, mentionOnly),
      ...trialLines(last, keepsRemoved),
      ...[...doubts, ...doubtsOfOtherCatalogs(last)].map((doubt) => `Not sure: ${doubt}`),
    ],
    diagnostics: trial?.errors.map((item) => ({ ...item, severity: 'warning' })),
  };
}
