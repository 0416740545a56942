import type { Overrides } from '../config/dialect';
import { runExtraction, type Survey } from '../pipeline';
import { planFindings } from '../report/plan-findings';
import { extractionOutcome } from '../report/summary';
import { configFor, overridesOf, type Run } from './command';
import { scanning } from './scanning';

interface Flags {
  globs?: string[];
  dryRun?: boolean;
  watch?: boolean;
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

export const run: Run<Flags> = async (flags) => {
  const overrides: Overrides = {
    input: flags.globs,
    functions: flags.functions ?? flags.function,
    defaultNamespace: flags.namespace,
    regex: flags.parser,
    sync: flags.syncAll ? 'all' : flags.syncPrimary ? 'primary' : undefined,
  };
  if (flags.watch) return (require('./watch') as typeof import('./watch')).watch(flags, overridesOf(flags, overrides));
  const loaded = await configFor(flags, overrides);
  const config = {
    ...loaded,
    failOnUpdate: flags.failOnUpdate ?? flags.ci ?? loaded.failOnUpdate,
    failOnWarnings: flags.failOnWarnings ?? loaded.failOnWarnings,
  };
  let surveyed: Survey | undefined;
  const onSurvey = (survey: Survey): void => void (surveyed = survey);
  const result = await scanning(config, flags, (options) =>
    runExtraction(config, { ...options, write: !flags.dryRun, onSurvey }),
  );
  const outcome = extractionOutcome(
    result,
    config,
    Boolean(flags.verbose || config.verbose || flags.dryRun || config.failOnUpdate),
  );
  if (!surveyed || !config.failOnUpdate || flags.reporter !== 'github') return outcome;
  return {
    ...outcome,
    findings: planFindings(
      config,
      surveyed,
      result.plan.catalogs.map(({ file }) => file),
    ),
  };
};
