import type { Config } from '../config/config';
import { type ExtractResult, runExtraction } from '../pipeline';
import { hasErrors } from '../report/diagnostics';
import type { Outcome } from '../report/reporters';
import { extractionSummary } from '../report/summary';
import { counted } from '../report/terminal';
import { configFor, type Run } from './command';

interface Flags {
  globs?: string[];
  dryRun?: boolean;
  failOnUpdate?: boolean;
  failOnWarnings?: boolean;
  ci?: boolean;
  syncPrimary?: boolean;
  syncAll?: boolean;
  functions?: string[];
  function?: string[];
  namespace?: string;
  parser?: string;
}

function outcomeOf(result: ExtractResult, config: Config, listsKeys: boolean): Outcome {
  const { plan, diagnostics, failed, written } = result;
  const count = (severity: string): number =>
    diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
  if (hasErrors(diagnostics)) {
    const isWriteFault = diagnostics.some(({ code }) => code === 'unwritable' || code === 'changed-meanwhile');
    return {
      exitCode: 2,
      diagnostics,
      lines: isWriteFault ? [] : [`${counted(count('error'), 'error')}. Nothing was written.`],
    };
  }
  const lines = extractionSummary(result, listsKeys);
  if (config.failOnUpdate && plan.catalogs.length)
    lines.push('Failed: the catalogs are out of date. Run again without --fail-on-update, and commit the result.');
  if (config.failOnWarnings && count('warning'))
    lines.push(`Failed: ${counted(count('warning'), 'warning')}, with --fail-on-warnings.`);
  return { exitCode: failed ? 1 : 0, diagnostics, lines, data: { ...plan, written } };
}

export const run: Run<Flags> = async (flags) => {
  const loaded = await configFor(flags, {
    input: flags.globs,
    functions: flags.functions ?? flags.function,
    defaultNamespace: flags.namespace,
    regex: flags.parser,
    sync: flags.syncAll ? 'all' : flags.syncPrimary ? 'primary' : undefined,
  });
  const config = {
    ...loaded,
    failOnUpdate: flags.failOnUpdate ?? flags.ci ?? loaded.failOnUpdate,
    failOnWarnings: flags.failOnWarnings ?? loaded.failOnWarnings,
  };
  const result = await runExtraction(config, { write: !flags.dryRun });
  return outcomeOf(result, config, Boolean(flags.verbose || config.verbose || flags.dryRun || config.failOnUpdate));
};
