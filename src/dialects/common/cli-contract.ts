/* What configs, plugins and build scripts see of i18next-cli. Its dialect and its bin share it, and neither needs the other. */

/** The options that no command of the bin reads are left to the dialect. */
export interface CliConfig {
  locales: string[];
  extract: {
    input: string | string[];
    output: string | ((language: string, namespace?: string) => string);
    defaultNS?: string | false;
    fallbackNS?: string | string[] | false;
    primaryLanguage?: string;
    secondaryLanguages?: string[];
    functions?: string[];
    transComponents?: string[];
    useTranslationNames?: (string | { name: string; nsArg?: number; keyPrefixArg?: number })[];
    preservePatterns?: string[];
    ignoreNamespaces?: string[];
    mergeNamespaces?: boolean;
    indentation?: number | string;
    defaultValue?: string | null | ((key: string, namespace: string, language: string, value: string) => string);
    [option: string]: unknown;
  };
  status?: { ignoreKeys?: string[]; checkIdentical?: boolean | 'off' | 'warn' | 'error' };
  types?: {
    input?: string | string[];
    basePath?: string;
    output?: string;
    resourcesFile?: string;
    enableSelector?: boolean | 'optimize' | 'strict';
    indentation?: number | string;
  };
  plugins?: Plugin[];
  [section: string]: unknown;
}

export interface ExtractedKey {
  key: string;
  ns?: string | false;
  defaultValue?: string;
  defaultValueSource?: 'explicit' | 'inferred' | 'fallback';
  explicitDefault?: boolean;
  hasCount?: boolean;
  isOrdinal?: boolean;
  /** Whether `key` is one form of a plural, with its suffix. */
  isExpandedPlural?: boolean;
  locations?: { file: string; line?: number; column?: number }[];
}

export interface TranslationResult {
  path: string;
  locale: string;
  namespace?: string;
  updated: boolean;
  newTranslations: Record<string, unknown>;
  existingTranslations: Record<string, unknown>;
}

export interface Logger {
  info(message: string): void;
  warn(message: string): void;
  error(message: string): void;
}

/** What a `t` is bound to. */
export interface ScopeInfo {
  defaultNs?: string;
  namespaces?: string[];
  keyPrefix?: string;
}

export interface PluginContext {
  config: CliConfig;
  logger: Logger;
  addKey(key: ExtractedKey): void;
  getVarFromScope(name: string): ScopeInfo | undefined;
  setVarInScope(name: string, info: ScopeInfo): void;
}

/** A node of SWC's tree. A plugin that has @swc/core's types may take it as one of those. */
export interface TreeNode {
  type: string;
}

export interface Plugin {
  name?: string;
  setup?(context: PluginContext): unknown;
  onLoad?(code: string, path: string): string | undefined | Promise<string | undefined>;
  onVisitNode?(node: TreeNode, context: PluginContext): void;
  extractKeysFromExpression?(expression: TreeNode, config: CliConfig, logger: Logger): string[];
  extractContextFromExpression?(expression: TreeNode, config: CliConfig, logger: Logger): string[];
  onKeySubmitted?(key: ExtractedKey): void;
  onEnd?(keys: Map<string, ExtractedKey>): unknown;
  afterSync?(results: TranslationResult[], config: CliConfig, options: { isDryRun: boolean }): unknown;
}

export function defineConfig(config: CliConfig): CliConfig {
  return config;
}

/** Configs spread these two into their `lint` section. Our lint reads every tag, and these attributes anyway. */
export const recommendedAcceptedTags: string[] = [];
export const recommendedAcceptedAttributes: string[] = [];
