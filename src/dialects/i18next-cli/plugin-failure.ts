import { error, Failure, messageOf } from '../../model/diagnostics';
import type { Plugin } from '../common/cli-contract';

/** It ends the run: the keys that the plugin would have found must not be removed. */
export function pluginFailure(plugin: Plugin, thrown: unknown, file?: string): Failure {
  return new Failure(error('config', `The plugin "${plugin.name}" failed: ${messageOf(thrown)}`, { file }));
}
