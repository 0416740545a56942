import { group } from '../../lexers/group';
import { onDemand } from '../../lexers/on-demand';
import type { CatalogPart } from '../catalog/parts';
import type { Bundle } from '../catalog/read';
import type { Files } from '../files/files';
import type { Config } from '../model/config';
import type { Diagnostic } from '../model/diagnostics';
import type { WorkspaceMember, UnknownReader } from '../model/workspace';
import { type ProjectCode, Reader } from '../plan/readers';
import { realOutputOf } from './links';

/** What projects know of one another's snapshots. */
export interface Peer extends ProjectCode {
  name: string;
  files: Files;
  ownConfig: Config;
  heldNamespaces: ReadonlySet<string>;
}

/** A project's place in its workspace. */
export interface Surroundings<Other extends Peer> {
  member: WorkspaceMember;
  /** The projects that may have to do with its catalogs. */
  others(): Other[];
  /** Those whose code runs in a project, also by way of others. */
  dependenciesOf(name: string): string[];
  /** Why a project's code is not wholly known, if it isn't. */
  faultOf(name: string): Diagnostic | undefined;
  unknownReaders: UnknownReader[];
}

const homesByPeer = new WeakMap<Peer, Map<string, Map<string, Bundle[]>>>();

/** A project's bundles by their real paths, with those that it would have in one more locale. */
function homesOf(project: Peer, locale: string): Map<string, Bundle[]> {
  const known = homesByPeer.get(project) ?? new Map<string, Map<string, Bundle[]>>();
  homesByPeer.set(project, known);
  if (known.has(locale)) return known.get(locale) as Map<string, Bundle[]>;
  const { files, config, catalogs } = project;
  const read = catalogs.flatMap(({ document, bundles }) =>
    bundles.map((bundle) => ({ path: files.realPath(document.path), bundle })),
  );
  const namespaces = config.locales.includes(locale) ? [] : [...new Set(read.map(({ bundle }) => bundle.namespace))];
  const more = namespaces.flatMap((namespace) =>
    realOutputOf(files, config, locale, namespace).map((path) => ({ path, bundle: { locale, namespace } })),
  );
  const homes = [...group([...read, ...more], ({ path }) => path)];
  const byPath = new Map(homes.map(([path, all]) => [path, all.map(({ bundle }) => bundle)]));
  known.set(locale, byPath);
  return byPath;
}

/** For each namespace whose files both read, what the other calls it. */
function sharedNamespaces(own: Peer, other: Peer): Map<string, string[]> {
  const { primaryLocale } = own.config;
  const theirs = homesOf(other, primaryLocale);
  const topOf = ({ config }: Peer, namespace: string): string | undefined =>
    (config.owners?.get(namespace)?.[0] ?? config).storage.topOf(namespace);
  const shared = new Map<string, string[]>();
  for (const [path, bundles] of homesOf(own, primaryLocale)) {
    for (const { namespace: name } of theirs.get(path) ?? []) {
      for (const { namespace } of bundles) {
        const [top, otherTop] = [topOf(own, namespace), topOf(other, name)];
        if (top === undefined || otherTop === undefined || top === otherTop)
          shared.set(namespace, [...new Set([...(shared.get(namespace) ?? []), name])]);
      }
    }
  }
  return shared;
}

/** Who else reads a project's catalogs. */
export class Peers<Other extends Peer> {
  readonly readers = onDemand(() => {
    const { own, around } = this;
    return around.others().flatMap((other) => {
      const dependsOn = (a: Peer, b: Peer): boolean => around.dependenciesOf(a.name).includes(b.name);
      const relation = dependsOn(other, own) ? 'dependent' : dependsOn(own, other) ? 'dependency' : undefined;
      const namespaces = sharedNamespaces(own, other);
      return relation || namespaces.size || around.faultOf(other.name) ? new Reader(other, namespaces, relation) : [];
    });
  });

  constructor(
    private readonly own: Peer,
    private readonly around: Surroundings<Other>,
  ) {}

  /** Why we can't tell who needs the entries of a part, if we can't. */
  doubtAbout(part: CatalogPart): Diagnostic | undefined {
    const { own, around } = this;
    const path = own.files.realPath(part.source.document.path);
    const writesThere = ({ config }: Pick<UnknownReader, 'config'>): boolean =>
      !config ||
      part.bundles.some(({ locale, namespace }) =>
        [namespace, config.defaultNamespace].some((name) =>
          realOutputOf(own.files, config, locale, name).includes(path),
        ),
      );
    const faulty = this.readers().find(
      (reader) => around.faultOf(reader.project.name) && (reader.bundlesOf(part).length || writesThere(reader.project)),
    );
    return faulty ? around.faultOf(faulty.project.name) : around.unknownReaders.find(writesThere)?.reason;
  }
}
