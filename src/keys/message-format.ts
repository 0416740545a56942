import type { Config } from '../model/config';

/** How a message format changes what i18next looks up. What it makes of a text is in `plan/messages/`. */
interface LookupRules {
  /** Whether a count and a context select entries by their suffixes. */
  hasSuffixes: boolean;
  /** Whether `t` hands back an object or an array even without `returnObjects`. */
  returnsObjects: boolean;
}

const RULES: Record<Config['messageFormat'], LookupRules> = {
  i18next: { hasSuffixes: true, returnsObjects: false },
  icu: { hasSuffixes: false, returnsObjects: true },
};

export function lookupRulesOf({ messageFormat = 'i18next' }: Partial<Pick<Config, 'messageFormat'>>): LookupRules {
  return RULES[messageFormat];
}
