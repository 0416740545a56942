import { group } from '../../lexers/group';
import { onDemand } from '../../lexers/on-demand';
import { type Entry, pathOf, valueAt } from '../catalog/entries';
import { type CatalogPart, type CatalogParts, partsIn } from '../catalog/parts';
import type { Bundle, CatalogFile } from '../catalog/read';
import { type CatalogValue, isTree } from '../catalog/tree';
import type { KeyStore } from '../keys/store';
import type { Config } from '../model/config';
import type { Key } from '../model/key';
import type { MentionSearch } from '../model/mention';
import { Reachable } from './reachable';

/** What a project's code asks for, the way to look for what else it mentions, and its catalogs. */
export interface ProjectCode {
  config: Config;
  store: KeyStore;
  search: MentionSearch;
  catalogs: CatalogFile[];
}

/** The keys that read a value: its own, and those of all that it holds. */
export function idsOf(id: string, value: CatalogValue | undefined, separator: string | false): string[] {
  if (!separator || !(Array.isArray(value) || isTree(value))) return [id];
  return [id, ...[...value.entries()].flatMap(([name, item]) => idsOf(id + separator + name, item, separator))];
}

/** What a project needs of any catalog. It is worked out once, however many others ask. */
class Needs {
  readonly parts = onDemand(() => partsIn(this.code.catalogs, this.code.config));
  private readonly written = new Map<string, Set<string>>();
  private readonly keys = onDemand(() => group(this.code.store.keys, ({ namespace }) => namespace));
  private readonly reachable = onDemand(() => {
    const reachable = new Reachable(this.code.config, this.code.store, this.parts());
    // Which of its texts stay is for its own run to say.
    reachable.followNesting(() => true);
    return reachable;
  });

  constructor(private readonly code: ProjectCode) {}

  has(bundle: Bundle, id: string): boolean {
    return this.namedIn(bundle).has(id) || this.reachable().reachesKey({ bundles: [bundle] }, id);
  }

  /** The entries that its own run would write. Under another tool's config, the runtime may not read them all. */
  namedIn({ locale, namespace }: Bundle): ReadonlySet<string> {
    const name = `${locale}\0${namespace}`;
    const formsOf = (key: Key): string[] =>
      this.code.config.formsOf(key, locale).map(({ suffix }) => key.stem + suffix);
    const ids = this.written.get(name) ?? new Set(this.keys().get(namespace)?.flatMap(formsOf));
    this.written.set(name, ids);
    return ids;
  }
}

const needsByCode = new WeakMap<ProjectCode, Needs>();

/** Another project that reads some of a project's catalogs. It has its own locales, separators and names for namespaces. */
export class Reader<Code extends ProjectCode = ProjectCode> {
  private readonly needs: Needs;

  constructor(
    readonly project: Code,
    /** For each namespace whose very files it reads, what it calls that. */
    readonly namespaces: ReadonlyMap<string, string[]>,
    /** What it is to the project, if one's code runs in the other. Namespaces of one name are then one at run time. */
    readonly relation: 'dependent' | 'dependency' | undefined,
  ) {
    this.needs = needsByCode.get(project) ?? new Needs(project);
    needsByCode.set(project, this.needs);
  }

  /** Its own catalogs, as they were read. */
  get catalogs(): CatalogParts {
    return this.needs.parts();
  }

  /** Whether its keys go to a part, though that is not its own. */
  borrows({ bundles }: CatalogPart): boolean {
    const { config, store } = this.project;
    const isBorrowed = (name: string): boolean => Boolean(config.owners?.has(name)) && store.namespaces.has(name);
    return bundles.some(({ namespace }) => this.namespaces.get(namespace)?.some(isBorrowed));
  }

  /** The bundles that a part is to it, also in a locale that it doesn't list: a translation outlasts that. */
  bundlesOf({ bundles }: Pick<CatalogPart, 'bundles'>): Bundle[] {
    return bundles.flatMap(({ locale, namespace }) => {
      const names = this.namespaces.get(namespace) ?? (this.relation ? [namespace] : []);
      return names.map((name) => ({ locale, namespace: name }));
    });
  }

  namedIn(part: CatalogPart): ReadonlySet<string>[] {
    return this.bundlesOf(part).map((bundle) => this.needs.namedIn(bundle));
  }

  /** The keys by which it could read an entry. The two may differ in whether a file starts with its namespace. */
  idsOf(part: CatalogPart, entry: Entry): string[] {
    const { keySeparator, mergeNamespaces } = this.project.config;
    const path = pathOf(entry);
    const paths = [
      path,
      mergeNamespaces === part.config.mergeNamespaces ? [] : mergeNamespaces ? path.slice(1) : part.fullPath(entry),
    ];
    const names = paths.flatMap((own) => (own.length ? own.join(keySeparator || '.') : []));
    // With no separator, it reads an object whole.
    const all = new Set([entry.id, ...names, ...(keySeparator ? [] : path.slice(0, 1))]);
    return [...all].flatMap((id) => idsOf(id, valueAt(entry), keySeparator));
  }

  /** Whether its code can reach an entry, or its config keeps it. */
  keeps(part: CatalogPart, entry: Entry): boolean {
    const bundles = this.bundlesOf(part);
    const ids = bundles.length ? this.idsOf(part, entry) : [];
    const hasSay = part.bundles.some(({ namespace }) => this.namespaces.has(namespace));
    const isKept = ({ locale, namespace }: Bundle, id: string): boolean =>
      hasSay && this.project.config.keepRemoved(locale, namespace, id, () => pathOf(entry));
    return bundles.some((bundle) => ids.some((id) => this.needs.has(bundle, id) || isKept(bundle, id)));
  }
}
