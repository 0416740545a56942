import { extname } from 'node:path';
import { DEFAULT_LEXERS, type LexerName } from '../../../lexers/builtin';
import type { HTMLLexerOptions } from '../../../lexers/html';
import { escapeRegExp } from '../../../lexers/patterns';
import { FileSet } from '../../files/file-set';
import type { Files } from '../../files/files';
import type { Config, LexerSetup } from '../../model/config';
import { roleOf } from '../../model/roles';
import { shownPath } from '../../model/wording';
import { Lexers } from '../../scan/lexers';
import { isReadable } from './read';
import { Vocabulary, type VocabularyOptions } from './read/vocabulary';

/** A catalog that is a script, where `output` doesn't say so: `locales/de.js`, `i18n/pt-BR/shop.ts`. */
const CATALOG =
  /(?:^|\/)(?:locales?|i18n|l10n|langs?|languages|translations?|messages)\/(?:[\w-]+\/)?[a-z]{2}(?:[-_][a-z]{2,4}){0,2}(?:\/.*)?\.[cm]?[jt]s$/i;

/** A dialect's lexer keeps the options of ours under `options` or `script`. */
function scriptOptionsOf({ options }: LexerSetup): HTMLLexerOptions[] {
  const { options: inner, script } = options as Record<string, HTMLLexerOptions | undefined>;
  return [options, inner ?? {}, script ?? {}];
}

function vocabularyOf({ lexers, lint }: Config): VocabularyOptions {
  const all = [...lexers.values()].flat().flatMap(scriptOptionsOf);
  const names = (pick: (options: HTMLLexerOptions) => unknown): string[] => [
    ...new Set(all.flatMap(pick).filter((name) => typeof name === 'string')),
  ];
  return {
    components: names(({ componentFunctions }) => componentFunctions),
    keyAttributes: names(({ attr }) => attr),
    parserPlugins: [...new Set(all.flatMap(({ parserPlugins = [] }) => parserPlugins))],
    ignoreTags: lint.ignoreTags ?? [],
    ignoreNames: lint.ignoreNames ?? [],
    textNames: lint.textNames ?? [],
  };
}

/** A config's options for lint, made ready for matching. */
export class LintSettings {
  readonly vocabulary: Vocabulary;
  private readonly lexers: Lexers;
  private readonly ignoredFiles: FileSet;
  private readonly ignoredTexts: RegExp[];

  constructor(
    readonly config: Config,
    files: Files,
  ) {
    const { ignoreFiles = [], ignoreTexts = [] } = config.lint;
    this.vocabulary = new Vocabulary(vocabularyOf(config));
    this.lexers = new Lexers(config.lexers);
    this.ignoredFiles = new FileSet(files, {
      patterns: [ignoreFiles].flat().map((glob) => `!${glob}`),
      cwd: config.root,
    });
    this.ignoredTexts = ignoreTexts.map((text) =>
      typeof text === 'string' ? new RegExp(`^${escapeRegExp(text)}$`) : text,
    );
  }

  /** The lexer in whose syntax a file is read. Nothing for a file that is not checked. */
  syntaxOf(file: string): LexerName | undefined {
    const path = shownPath(file, this.config.root);
    const role = roleOf(path);
    if (role === 'test' || role === 'generated' || CATALOG.test(path) || this.ignoredFiles.isExcluded(file))
      return undefined;
    const [first] = this.config.lexers.get(this.lexers.extensionOf(file)) ?? [];
    const extension = extname(file).slice(1).toLowerCase();
    // The extension is all that is known of what a class of the user's, or of a dialect, reads.
    const byExtension = first && Object.hasOwn(DEFAULT_LEXERS, extension) ? DEFAULT_LEXERS[extension]?.[0] : undefined;
    const name = typeof first?.lexer === 'string' ? first.lexer : byExtension;
    return name && isReadable(name) ? name : undefined;
  }

  ignoresText(text: string): boolean {
    return this.ignoredTexts.some((pattern) => text.search(pattern) >= 0);
  }
}
