import { isAbsolute, join } from 'node:path';
import type { ESLint, Linter, Rule } from 'eslint';
import { onDemand } from '../../../lexers/on-demand';
import type { Problem } from '../../service/problem';
import type { RuleQuestion, RuleName } from './protocol';

const NAME = 'i18next-keyscan';

const synckit = onDemand<typeof import('synckit')>(() => require('synckit'));
const manifest = onDemand<{ version: string }>(() => require('i18next-keyscan/package.json'));
/** A rule can't wait, and a config or a plugin may have to. So the project lives in a worker. */
const worker = onDemand(() =>
  synckit().createSyncFn<(question: RuleQuestion) => Promise<Problem[]>>(join(__dirname, 'worker.js')),
);

function check(rule: RuleName, context: Rule.RuleContext): void {
  const { sourceCode, filename, physicalFilename, cwd, settings } = context;
  // Neither a block that a processor has cut out of a file nor a text with no name is a source of the project.
  if (filename !== physicalFilename || !isAbsolute(filename)) return;
  const { config } = (settings[NAME] ?? {}) as { config?: string };
  for (const { start, end, code, message, suggestion } of worker()({
    rule,
    file: filename,
    text: sourceCode.text,
    cwd,
    config,
  })) {
    context.report({
      loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
      messageId: code,
      data: { message },
      suggest: suggestion && [
        {
          messageId: 'suggestion',
          data: { message: suggestion.message },
          fix: (fixer) => suggestion.edits.map((edit) => fixer.replaceTextRange([edit.start, edit.end], edit.text)),
        },
      ],
    });
  }
}

function ruleOf(name: RuleName, description: string, codes: string[]): Rule.RuleModule {
  const messages = Object.fromEntries([...codes, 'project', 'suggestion'].map((id) => [id, '{{message}}']));
  return {
    meta: { type: 'problem', docs: { description }, hasSuggestions: true, schema: [], messages },
    create: (context) => ({ Program: () => check(name, context) }),
  };
}

const recommended: Linter.Config = {
  name: `${NAME}/recommended`,
  rules: { [`${NAME}/no-hardcoded-text`]: 'warn', [`${NAME}/no-missing-key`]: 'error' },
};

const plugin = {
  meta: { name: NAME, namespace: NAME, version: manifest().version },
  rules: {
    'no-hardcoded-text': ruleOf('no-hardcoded-text', 'Disallow text that is not translated', [
      'hardcoded-text',
      'split-sentence',
    ]),
    'no-missing-key': ruleOf('no-missing-key', 'Disallow keys that the primary locale lacks', ['missing']),
  },
  // Inferred, its type would name a package that only ESLint depends on.
  configs: { recommended } as Record<'recommended', Linter.Config>,
} satisfies ESLint.Plugin;

recommended.plugins = { [NAME]: plugin };

export = plugin;
