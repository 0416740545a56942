import { Baseline } from '../../features/lint/baseline';
import type { Finding } from '../../features/lint/finding';
import { planFixes } from '../../features/lint/fix';
import { lintProject } from '../../features/lint/project';
import { writeFiles } from '../../files/write';
import type { Config } from '../../model/config';
import { hasErrors, throwErrors } from '../../model/diagnostics';
import { listSources, scanSources, survey, withCatalogLock } from '../../pipeline';
import { fixOutcome } from '../../report/fix';
import type { Outcome } from '../../report/reporters';

import { type CommonFlags, refusal } from './command';
import { linting } from './linting';
import { scanning } from './scanning';

export interface FixFlags extends CommonFlags {
  dryRun?: boolean;
  namespace?: string;
}

async function fix(config: Config, flags: FixFlags): Promise<Outcome> {
  const baseline = new Baseline(config);
  const findIn = async (contents: ReadonlyMap<string, Buffer>): Promise<Finding[]> => {
    const { findings, files, diagnostics } = await lintProject(config, { contents });
    // No file is written that doesn't parse.
    throwErrors(diagnostics);
    return baseline.compare(findings, files).fresh;
  };
  const result = await linting(config, flags);
  if (hasErrors(result.diagnostics)) return refusal(result.diagnostics);
  // Keys and hooks follow the whole project, whichever of its files are named.
  const others = config.wholeInput?.patterns.length ? listSources({ ...config, input: config.wholeInput }).files : [];
  const listing = { files: [...new Set([...others, ...listSources(config).files])], diagnostics: [] };
  const scan = await scanning(config, flags, (options) => scanSources(config, { ...options, listing }));
  const surveyed = survey(config, scan);
  throwErrors(surveyed.diagnostics);
  const { fresh, stale } = baseline.compare(result.findings, result.files);
  const plan = await planFixes({ ...surveyed, scan }, fresh, findIn, flags.namespace);
  if (!flags.dryRun) await writeFiles(plan.writes, { root: config.root, name: 'lint --fix' });
  return fixOutcome(
    { ...result, baseline: { accepted: result.findings.length - fresh.length, stale } },
    plan,
    config,
    flags,
  );
}

/** Translates what is safe to, in the sources and the catalogs at once, and reports the rest. */
export function fixProject(config: Config, flags: FixFlags): Promise<Outcome> {
  return flags.dryRun ? fix(config, flags) : withCatalogLock(config, () => fix(config, flags));
}
