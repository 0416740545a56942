import type { Config } from '../../model/config';
import { throwErrors } from '../../model/diagnostics';
import { runExtraction } from '../../project/extraction';
import { Project } from '../../project/project';
import { parserConfig } from './transform';

interface BuildPaths {
  inputPaths: string[];
  outputPath: string;
}

/** A Broccoli node. It speaks Broccoli's node interface itself, so that no Broccoli package is our dependency. */
export class BroccoliParser {
  readonly __broccoliFeatures__ = {
    persistentOutputFlag: true,
    sourceDirectories: true,
    needsCacheFlag: true,
    volatileFlag: true,
    trackInputChangesFlag: true,
    fsFacadeFlag: true,
  };
  private readonly config: Config;
  private readonly instantiationStack = new Error().stack;
  private paths: BuildPaths = { inputPaths: [], outputPath: '' };

  constructor(
    private readonly inputNodes: unknown[],
    options: object = {},
  ) {
    this.config = parserConfig(options);
  }

  __broccoliGetInfo__(): object {
    return {
      nodeType: 'transform',
      name: 'i18next-keyscan',
      annotation: null,
      inputNodes: this.inputNodes,
      instantiationStack: this.instantiationStack,
      persistentOutput: false,
      needsCache: false,
      volatile: false,
      trackInputChanges: false,
      fsFacade: false,
      setup: (_features: unknown, paths: BuildPaths) => (this.paths = paths),
      getCallbackObject: () => this,
    };
  }

  /** Updates the catalogs where `output` says, as i18next-parser does. */
  async build(): Promise<void> {
    const config = { ...this.config, input: { patterns: this.paths.inputPaths, cwd: process.cwd() } };
    const { diagnostics, failed } = await runExtraction(new Project(config), { write: true });
    throwErrors(diagnostics);
    if (failed) throw new Error('A check failed: failOnUpdate or failOnWarnings is set.');
  }
}
