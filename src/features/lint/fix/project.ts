import { dirname } from 'node:path';
import { versionNear } from '../../../config/project';
import type { Config } from '../../../model/config';
import { roleOf } from '../../../model/roles';
import type { Scan } from '../../../model/usage';
import { predates } from '../../../model/versions';
import type { Snapshot } from '../../../project/snapshot';
import { ImportConventions } from './import-conventions';
import { dependsOn } from './packages';
import { ParsedSources } from './parsed-sources';

const VUE_PLUGINS = ['i18next-vue', '@panter/vue-i18next', 'vue-i18next'];

/** What the fixes of one file have to know of the others. */
export class FixProject {
  /** With the app's options. */
  readonly config: Config;
  readonly scan: Scan;
  readonly sources: ParsedSources;
  readonly conventions: ImportConventions;
  /** i18next escapes values for HTML unless it is told not to. The code that is fixed did not. */
  readonly escapesValues: boolean;

  /** `namespace` is for new keys, in place of that of their `t`. */
  constructor(
    readonly snapshot: Snapshot,
    readonly namespace?: string,
  ) {
    const [config, scan] = [(this.config = snapshot.config), (this.scan = snapshot.scan)];
    this.sources = new ParsedSources(config, snapshot.files);
    this.conventions = new ImportConventions(scan, config.root, this.sources);
    const setUps = scan.setUps.filter(({ file }) => roleOf(file, config.root) !== 'test');
    const stated = setUps.map(({ options }) => (options.interpolation as { escapeValue?: unknown })?.escapeValue);
    const leavesDefault = setUps.some(
      ({ kind, options, open }, index) =>
        kind === 'init' && !open.length && Object.keys(options).length && stated[index] !== false,
    );
    this.escapesValues = config.messageFormat !== 'icu' && (leavesDefault || !stated.includes(false));
  }

  hasVuePlugin(file: string): boolean {
    const has = (name: string): boolean => dependsOn(file, name, this.sources.context);
    const callsIt = (user: string): boolean =>
      /\.vue$/i.test(user) && Boolean(this.sources.context.read(user)?.includes('$t('));
    return VUE_PLUGINS.some(has) || (!has('vue-i18n') && this.scan.usages.some((usage) => callsIt(usage.file)));
  }

  /** From version 18, `<Trans>` undoes that escaping by itself. */
  transShowsEscapes(file: string): boolean {
    // The catalogs may be shared by packages that have other versions.
    const { root, app } = this.config;
    const reactVersion = versionNear(this.snapshot.files, 'react-i18next', dirname(file), root) ?? app.reactVersion;
    return this.escapesValues && predates({ reactVersion }, 'transUnescapes');
  }
}
