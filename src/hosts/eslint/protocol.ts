export type RuleName = 'no-hardcoded-text' | 'no-missing-key';

/** What a rule asks of the worker. */
export interface RuleQuestion {
  rule: RuleName;
  file: string;
  /** As the editor has it, saved or not. */
  text: string;
  cwd: string;
  /** The config file, if ESLint's settings name one. */
  config?: string;
}
