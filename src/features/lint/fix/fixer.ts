import { SourceError, withinStack } from '../../../../lexers/contract';
import { isScript } from '../../../../lexers/paths';
import { type Replacement, rewriteText } from '../../../files/rewrite';
import type { Key } from '../../../model/key';
import type { Scan } from '../../../model/usage';
import type { Snapshot } from '../../../project/snapshot';
import type { Finding } from '../finding';
import { attempt, type Draft, type Drafter, type Reason, Unfixable } from './draft';
import { type NewEntry, KeyChooser, type KeyOptions } from './keys';
import type { KnownKeys } from './known-keys';
import { editsOf, type Fix } from './print';
import { Probe, standInKey } from './probe';
import { FixProject } from './project';
import { ScriptDrafter } from './script';
import { VueDrafter } from './vue';

/** A source, and its hard-coded texts. */
export interface FixRequest {
  file: string;
  source: string;
  targets: Pick<Finding, 'start' | 'isGuess'>[];
}

export interface KeyedFix extends Fix {
  entry: NewEntry;
}

/** For each target of a request, its fix or why it has none. The texts of one sentence share a fix. */
export type Answer = (KeyedFix | Reason)[];

/** Scans the project with other texts for some of its files. */
export type Rescan = (texts: ReadonlyMap<string, string>) => Promise<Scan>;

/** Works out fixes. It reads the project, and writes nothing. */
export class Fixer {
  private readonly project: FixProject;
  private readonly keys: KeyChooser;

  constructor(snapshot: Snapshot, options: KeyOptions) {
    this.project = new FixProject(snapshot, options.namespace);
    this.keys = new KeyChooser(snapshot, options);
  }

  /** The project's keys and these, for answers to add theirs to. */
  takenKeys(more: Key[] = []): KnownKeys {
    return this.keys.known.with(more);
  }

  editsOf(file: string, fixes: Fix[]): Replacement[] {
    return editsOf([...new Set(fixes)], this.project, file);
  }

  async answer(requests: FixRequest[], rescan: Rescan, taken: KnownKeys): Promise<Answer[]> {
    const hasDefault = this.keys.writesDefaults;
    const drafted = requests.map((request) => ({ ...request, drafts: this.draftsOf(request) }));
    const standIns = new Map<Draft, Fix>();
    const texts = new Map<string, string>();
    for (const { file, source, drafts } of drafted) {
      const own = [...new Set(drafts)].filter((draft) => typeof draft !== 'string');
      for (const draft of own)
        standIns.set(draft, { draft, reference: { key: standInKey(standIns.size), hasDefault } });
      const fixes = own.flatMap((draft) => standIns.get(draft) ?? []);
      if (own.length) texts.set(file, rewriteText(source, this.editsOf(file, fixes)));
    }
    const scan = texts.size ? await rescan(texts) : undefined;
    const broken = new Set(scan?.diagnostics.filter(({ code }) => code === 'syntax').map(({ file }) => file));
    const probe = new Probe(scan?.usages ?? [], this.project);
    const fixOf = (draft: Draft, file: string): KeyedFix => {
      if (broken.has(file)) throw new Unfixable('unparsed');
      const binding = probe.bindingOf(standIns.get(draft)?.reference.key ?? '', draft, hasDefault);
      return { draft, ...this.keys.choose(draft, binding, file, taken) };
    };
    return drafted.map(({ file, drafts }) => {
      const fixes = new Map(
        [...new Set(drafts)].map((draft) => [
          draft,
          typeof draft === 'string' ? draft : attempt(() => fixOf(draft, file)),
        ]),
      );
      return drafts.map((draft) => fixes.get(draft) as KeyedFix | Reason);
    });
  }

  private draftsOf({ file, source, targets }: FixRequest): (Draft | Reason)[] {
    try {
      const drafter = this.drafterFor(file, source);
      if (!drafter) return targets.map(() => 'template');
      return withinStack(() =>
        targets.map(({ start, isGuess }) => (isGuess ? 'guess' : attempt(() => drafter.draftAt(start)))),
      );
    } catch (thrown) {
      if (thrown instanceof SourceError) return targets.map(() => 'unparsed');
      throw thrown;
    }
  }

  private drafterFor(file: string, source: string): Drafter | undefined {
    if (/\.vue$/i.test(file)) return new VueDrafter(file, source, this.project);
    return isScript(file) ? new ScriptDrafter(this.project.sources.parse(file, source), this.project) : undefined;
  }
}
