import { extname, resolve } from 'node:path';
import { SourceError } from '../../../lexers/contract';
import { Lines } from '../../../lexers/lines';
import { partFinder } from '../../catalog/split';
import { toPlain, type Tree } from '../../catalog/tree';
import { byCodeUnits } from '../../keys/order';
import type { Config } from '../../model/config';
import { type Diagnostic, FILE_START, quote, throwErrors, warning } from '../../model/diagnostics';
import { type LocatedUsage, type Scan, scanOf } from '../../model/usage';
import { Snapshot } from '../../project/snapshot';
import { emulatedUsage } from '../common/emulated-usage';
import { scannerConfig } from './config';
import {
  type CallOptions,
  DEFAULT_TRANS,
  formatPath,
  type ScannerOptions,
  type TransOptions,
  withDefaults,
} from './defaults';
import type { Find } from './find';
import { findAttributes } from './find-attributes';
import { findFunctionCalls } from './find-calls';
import { findTransElements } from './find-trans';
import { type ScannerRequest, Requests } from './requests';

type Handler = (key: string, options: CallOptions) => void;
type Resources = Record<string, Record<string, unknown>>;

/** What a Parser has been told, and what it works with. It is not on the Parser, which belongs to the user. */
interface State {
  usages: LocatedUsage[];
  requests: Requests;
  /** Where warnings go in a run of the command line. */
  diagnostics?: Diagnostic[];
  /** The file being scanned, and its text. */
  file: string;
  text?: string;
  position: Pick<LocatedUsage, 'line' | 'column' | 'range' | 'keyRange'>;
  config?: Config;
  isNeededElsewhere?: Config['keepRemoved'];
  /** Our own reading of the files, which protects keys from removal. */
  own: Pick<Scan, 'usages' | 'mentions'>;
  resources: Map<string, Resources>;
}

const states = new WeakMap<Parser, State>();

export function stateOf(parser: Parser): State {
  const state = states.get(parser) ?? {
    usages: [],
    requests: new Requests(),
    file: resolve('source.jsx'),
    position: FILE_START,
    own: { usages: [], mentions: () => () => [] },
    resources: new Map(),
  };
  states.set(parser, state);
  return state;
}

/** i18next-scanner's Parser. It gathers usages; `get` asks the one engine what the catalogs then hold. */
export class Parser {
  readonly options: ScannerOptions;

  constructor(options?: object) {
    this.options = withDefaults(options);
  }

  parseFuncFromString(content: string, options?: { list?: string | string[] } | Handler, handler?: Handler): this {
    const list =
      (typeof options === 'object' ? options?.list : undefined) ?? (this.options.func ? this.options.func.list : []);
    return this.handle(
      content,
      findFunctionCalls(content, [list].flat(), this.options.allowDynamicKeys),
      options,
      handler,
    );
  }

  parseTransFromString(content: string, options?: Partial<TransOptions> | Handler, handler?: Handler): this {
    const trans = { ...(this.options.trans || DEFAULT_TRANS), ...(typeof options === 'object' && options) };
    try {
      return this.handle(content, findTransElements(content, trans, stateOf(this).file), options, handler);
    } catch (error) {
      // In a run, our own reading of the file warns of it.
      if (!(error instanceof SourceError)) throw error;
      if (!stateOf(this).config) this.error(`Trans elements can't be read: ${error.message}`);
      return this;
    }
  }

  parseAttrFromString(content: string, options?: { list?: string | string[] } | Handler, handler?: Handler): this {
    const list =
      (typeof options === 'object' ? options?.list : undefined) ?? (this.options.attr ? this.options.attr.list : []);
    return this.handle(content, findAttributes(content, [list].flat()), options, handler);
  }

  set(fullKey: string, given: string | CallOptions = {}): void {
    // A handler may change its options and set them again.
    const options: CallOptions = typeof given === 'string' ? { defaultValue: given } : { ...given };
    const {
      nsSeparator = this.options.nsSeparator,
      keySeparator = this.options.keySeparator,
      fallbackKey,
      defaultValue,
    } = options;
    const parts =
      typeof nsSeparator === 'string' && nsSeparator && fullKey ? String(fullKey).split(nsSeparator) : [fullKey];
    const namespace = String(parts.length > 1 ? parts[0] : options.ns || this.options.defaultNs);
    const written = parts.length > 1 ? parts[1] : fullKey;
    const key =
      written ||
      (typeof fallbackKey === 'function' ? fallbackKey(namespace, defaultValue) : fallbackKey && defaultValue);
    if (!key) return;
    const state = stateOf(this);
    if (!this.options.ns.includes(namespace)) {
      const message = `The namespace ${quote(namespace)} is not among "ns", so ${quote(String(key))} is left out. List it; if the key is a sentence, set nsSeparator to false.`;
      if (!state.diagnostics) return this.error(message);
      return void state.diagnostics.push(warning('no-namespace', message, { file: state.file, ...state.position }));
    }
    this.request(
      namespace,
      String(key),
      (written && typeof keySeparator === 'string' && keySeparator) || false,
      options,
    );
  }

  /** All resources; or the value of one key, in `lng` or else in the fallback language. */
  get(key?: string | { sort?: boolean }, { lng }: { lng?: string } = {}): unknown {
    if (typeof key !== 'string') return this.resourcesWith({ sorts: Boolean(key?.sort), removes: true });
    const { nsSeparator, keySeparator, defaultNs, fallbackLng } = this.options;
    const parts = nsSeparator ? key.split(nsSeparator) : [key];
    const [ns = defaultNs, name = ''] = parts.length > 1 ? parts : [defaultNs, key];
    const path = [lng ?? String(fallbackLng), ns, ...(keySeparator ? name.split(keySeparator) : [name])];
    return path.reduce<unknown>((value, step) => (value as Record<string, unknown> | undefined)?.[step], this.resStore);
  }

  /** What was loaded, and what was found. */
  get resStore(): Resources {
    return this.resourcesWith({ sorts: false, removes: false });
  }

  /** Only what was found. */
  get resScan(): Resources {
    return this.resourcesWith({ sorts: false, removes: true, isForced: true });
  }

  getResourceStore(): Resources {
    return this.resStore;
  }

  toJSON({
    replacer,
    space,
    ...options
  }: { replacer?: (string | number)[]; space?: number; sort?: boolean } = {}): string {
    return JSON.stringify(this.get(options), replacer, space);
  }

  formatResourceLoadPath(lng: string, ns: string): string {
    return formatPath(this.options.resource.loadPath, this.options, lng, ns);
  }

  formatResourceSavePath(lng: string, ns: string): string {
    return formatPath(this.options.resource.savePath, this.options, lng, ns);
  }

  log(...args: unknown[]): void {
    if (this.options.debug) console.log('i18next-scanner:', ...args);
  }

  error(...args: unknown[]): void {
    console.error('i18next-scanner:', ...args);
  }

  /** Adds a usage for each context that the key needs. */
  private request(namespace: string, key: string, keySeparator: string | false, options: CallOptions): void {
    const { context, contextDefaultValues, contextFallback, contextSeparator, plural } = this.options;
    const state = stateOf(this);
    state.resources.clear();
    const hasContext = options.context !== undefined && context !== false;
    const contexts = !hasContext ? [] : options.context === '' ? contextDefaultValues : [String(options.context)];
    const isCounted = options.count !== undefined && plural !== false;
    const needsBare = !hasContext || contextFallback || isCounted;
    const replacesContext = !needsBare && typeof context === 'function';
    const segments = keySeparator ? key.split(keySeparator) : [key];
    const name = segments.join(this.options.keySeparator || keySeparator || '');
    const leaf = segments.at(-1) ?? '';
    const defaultValue = typeof options.defaultValue === 'string' ? options.defaultValue : undefined;
    for (const variant of [...(needsBare || replacesContext ? [undefined] : []), ...contexts]) {
      const stem = variant === undefined ? name : name + contextSeparator + variant;
      if (!hasContext) this.logOtherDefaults(state.requests.of(namespace, stem), key, options);
      const usage = emulatedUsage(namespace, key, keySeparator, { context: variant, count: isCounted, defaultValue });
      const request = { options, leaf, isCounted, replacesContext: replacesContext && variant === undefined };
      state.requests.add(namespace, stem, request, usage.options ?? {});
      state.usages.push({ ...usage, file: state.file, ...state.position });
    }
  }

  /** A run warns of these too, but a script that uses a Parser has only `log`. */
  private logOtherDefaults(earlier: ScannerRequest[], key: string, options: CallOptions): void {
    for (const name of ['defaultValue', 'defaultValue_plural'].filter((item) => options[item])) {
      const first = earlier.find((request) => request.options[name])?.options[name];
      if (first && first !== options[name])
        this.log(`${quote(key)} has a different default value elsewhere. The first is used: ${quote(String(first))}.`);
    }
  }

  private handle(content: string, finds: Find[], options: object | Handler | undefined, handler?: Handler): this {
    const state = stateOf(this);
    const report = handler ?? (typeof options === 'function' ? (options as Handler) : this.set.bind(this));
    // A transform may hand over compiled code, whose positions say nothing of the file.
    const lines = finds.length && content === state.text ? new Lines(content) : undefined;
    for (const { key, options: found, offset = 0, end = offset, keyRange } of finds) {
      state.position = lines ? { ...lines.positionOf(offset), range: { start: offset, end }, keyRange } : FILE_START;
      report(key, found as CallOptions);
    }
    state.position = FILE_START;
    return this;
  }

  private resourcesWith(wish: { sorts: boolean; removes: boolean; isForced?: boolean }): Resources {
    const state = stateOf(this);
    const known = state.resources.get(JSON.stringify(wish));
    if (known) return known;
    const base = state.config ?? scannerConfig(this.options);
    const own = wish.isForced || !wish.removes ? (): boolean => !wish.removes : base.keepRemoved;
    const keepRemoved: Config['keepRemoved'] = (...entry) =>
      own(...entry) || Boolean(state.isNeededElsewhere?.(...entry));
    const sort = wish.sorts ? byCodeUnits : undefined;
    // Taking options from the app would put our own rules for new entries back.
    const app = { ...base.app, adopt: undefined };
    const config = { ...base, app, keepRemoved, sort, output: base.storage.loadPath ?? base.output };
    const { edits, diagnostics } = Snapshot.of(config, {
      ...scanOf([...state.usages, ...state.own.usages]),
      mentions: state.own.mentions,
    }).plan();
    throwErrors(diagnostics);
    const partOf = partFinder(edits.flatMap((edit) => edit.parts));
    const treeOf = (lng: string, ns: string): Tree => partOf(lng, ns)?.entries.tree ?? new Map();
    const resources = toPlain(
      new Map(this.options.lngs.map((lng) => [lng, new Map(this.options.ns.map((ns) => [ns, treeOf(lng, ns)]))])),
    ) as Resources;
    state.resources.set(JSON.stringify(wish), resources);
    return resources;
  }
}

/** What i18next-scanner does with a file before it calls `transform`. */
export function scanByExtension(parser: Parser, file: string, text: string): void {
  const { attr, func, trans } = parser.options;
  const applies = (options: { extensions: string[] } | false): boolean =>
    Boolean(options && [options.extensions].flat().includes(extname(file)));
  Object.assign(stateOf(parser), { file, text });
  if (applies(attr)) parser.parseAttrFromString(text);
  if (applies(func)) parser.parseFuncFromString(text);
  if (applies(trans)) parser.parseTransFromString(text);
}
