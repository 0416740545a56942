import { hasText } from '../catalog/entry-text';
import { oldPathOf } from '../catalog/layout';
import type { Files } from '../files/files';
import type { Source } from '../files/source';
import { type FileStep, isSameBytes } from '../files/write';
import type { FileWrite } from '../model/change';
import type { Edit } from '../plan/editors';
import type { Snapshot } from './snapshot';
import type { WorkspaceSnapshot } from './workspace-snapshot';

/** What each file holds after these writes. */
function outcomeOf(writes: FileStep[]): Map<string, Buffer | undefined> {
  return new Map(writes.map(({ path, after }) => [path, after]));
}

/** The same states in reverse, each of which has every translation on disk. */
function undoing(writes: FileWrite[]): Omit<FileStep, 'before'>[] {
  const contents = new Map<string, Buffer | undefined>();
  const steps = writes.map(({ path, before, after }) => {
    const step = { path, after: contents.has(path) ? contents.get(path) : before };
    contents.set(path, after);
    return step;
  });
  return steps.reverse();
}

/** What each file held before these writes. */
function originalsOf(writes: FileStep[]): Map<string, Buffer | undefined> {
  return new Map(writes.toReversed().map(({ path, before }) => [path, before]));
}

/**
 * What a watcher has written. Each of its runs plans from the catalogs as they were before, and takes the place of
 * the run before it. So a half-typed key leaves nothing behind, and a key that is typed again returns to its line.
 */
export class WatchWrites {
  /** The files that the last run changed on disk. */
  touched: string[] = [];
  /** Whether the last run had no run before it to replace. */
  isFreshStart = true;
  private writes: FileWrite[] = [];
  /** By project. */
  private edits = new Map<string, Edit[]>();
  /** What those files held before, which is parsed once. */
  private originals = new Map<string, Source | undefined>();

  /** The files that are as the watcher left them. */
  intactIn(files: Files): string[] {
    const holds = ([path, bytes]: [string, Buffer | undefined]): boolean => {
      try {
        return isSameBytes(files.read(path)?.bytes, bytes);
      } catch {
        return false;
      }
    };
    return [...outcomeOf(this.writes)].filter(holds).map(([path]) => path);
  }

  /** The projects as a run plans from them. The disk is the new start once someone else has edited one of its files. */
  startFor(now: WorkspaceSnapshot): WorkspaceSnapshot {
    const intact = this.intactIn(now.files);
    if (this.writes.every(({ path }) => intact.includes(path))) {
      const before = now.reread(this.originals);
      if (!now.chosen.some((project, index) => this.wouldLoseText(project, before.chosen[index] as Snapshot)))
        return before;
    }
    [this.writes, this.edits, this.originals] = [[], new Map(), new Map()];
    return now;
  }

  /** From the disk as it is to what these writes make of the start. */
  stepsTo(writes: FileStep[]): FileStep[] {
    const [present, wanted] = [outcomeOf(this.writes), outcomeOf(writes)];
    const originals = originalsOf([...this.writes, ...writes]);
    const now = (path: string): Buffer | undefined => (present.has(path) ? present : originals).get(path);
    const differs = (path: string): boolean =>
      !isSameBytes(now(path), (wanted.has(path) ? wanted : originals).get(path));
    const changed = (this.touched = [...originals.keys()].filter(differs));
    const steps = [...undoing(this.writes), ...writes].filter(({ path }) => changed.includes(path));
    // A catalog whose `_old` file stays as it is goes to its new content in one step.
    const isPaired = (path: string): boolean =>
      changed.some((other) => other === oldPathOf(path) || path === oldPathOf(other));
    return steps
      .filter(({ path }, index) => isPaired(path) || steps.findLastIndex((step) => step.path === path) === index)
      .map(({ path, after }) => ({ path, before: now(path), after }));
  }

  noteDone(start: WorkspaceSnapshot, writes: FileWrite[]): void {
    this.isFreshStart = !this.writes.length;
    this.writes = writes;
    this.edits = new Map(start.chosen.map((project) => [project.name, project.plan().edits]));
    this.originals = new Map(writes.map(({ path }) => [path, start.files.read(path)]));
  }

  /** Whether taking the last run back would cost an entry its text, which a run from the disk would keep. */
  private wouldLoseText(now: Snapshot, before: Snapshot): boolean {
    const { config } = before;
    const { edits } = before.plan();
    if (!edits.length) return false;
    const planned = new Map(edits.map((edit) => [edit.source.document.path, edit.parts]));
    return (this.edits.get(now.name) ?? []).some(({ source, parts, changes }) =>
      changes.some(({ type, namespace, key }) => {
        const own = parts.find(({ bundles }) => bundles.some((bundle) => bundle.namespace === namespace));
        const text = own?.entries.get(key);
        if (!own || type === 'removed' || !hasText(text, config)) return false;
        const next = planned
          .get(source.document.path)
          ?.find(({ top }) => top === own.top)
          ?.entries.get(key);
        // A key that is its own text has lost nothing when it goes, only when it stays with none.
        if (text === key ? next === undefined || hasText(next, config) : hasText(next, config) && next !== key)
          return false;
        const part = now.index.catalogs.of(own.bundles[0]?.locale ?? '', namespace, key);
        const entry = part?.entries.find(key);
        return part && entry && now.index.stateOf({ part, entry }) !== 'unused';
      }),
    );
  }
}
