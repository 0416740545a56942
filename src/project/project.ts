import type { Files } from '../files/files';
import type { FrozenFiles } from '../files/frozen';
import type { Config } from '../model/config';
import { error, Failure } from '../model/diagnostics';
import { type WorkspaceConfig, workspaceOf } from '../model/workspace';
import type { Snapshot } from './snapshot';
import { type Proposal, Workspace, type WorkspaceOptions } from './workspace';
import type { WorkspaceSnapshot } from './workspace-snapshot';

export type { Proposal };

/** Gives the config. What it reads through `files` counts as part of the project. */
export type Configure = (files: Files) => Config | Promise<Config>;

export function onlyConfigOf({ members }: WorkspaceConfig): Config {
  const [first, ...others] = members.filter(({ isChosen }) => isChosen);
  if (first && !others.length) return first.config;
  throw new Failure(
    error('usage', `This command works on one project at a time. Run it in the folder of one, such as ${first?.name}.`),
  );
}

export function workspaceOfOne(configure: Config | Configure, options?: WorkspaceOptions): Workspace {
  return new Workspace(
    async (files) => workspaceOf(typeof configure === 'function' ? await configure(files) : configure),
    options,
  );
}

function onlySnapshotOf({ config, chosen }: WorkspaceSnapshot): Snapshot {
  onlyConfigOf(config);
  return chosen[0] as Snapshot;
}

/** A workspace in which one project is chosen, for work that is about just one. */
export class Project {
  readonly workspace: Workspace;

  constructor(given: Workspace | Config | Configure, options?: WorkspaceOptions) {
    this.workspace = given instanceof Workspace ? given : workspaceOfOne(given, options);
  }

  get files(): FrozenFiles {
    return this.workspace.files;
  }

  changed(paths: string[]): string[] {
    return this.workspace.changed(paths);
  }

  verify(): string[] {
    return this.workspace.verify();
  }

  config(): Promise<Config> {
    return this.workspace.config().then(onlyConfigOf);
  }

  snapshot(): Promise<Snapshot> {
    return this.workspace.snapshot().then(onlySnapshotOf);
  }

  ask<Answer>(question: (snapshot: Snapshot) => Answer | Promise<Answer>): Promise<Answer> {
    return this.workspace.ask((all) => question(onlySnapshotOf(all)));
  }

  apply<Planned extends Proposal>(
    name: string,
    propose: (snapshot: Snapshot) => Planned | Promise<Planned>,
    options: { write?: boolean },
  ): Promise<Planned & { written: boolean }> {
    return this.workspace.apply(name, (all) => propose(onlySnapshotOf(all)), options);
  }

  save(): void {
    this.workspace.save();
  }
}
