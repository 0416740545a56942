import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { disk } from '../files/disk';
import { messageOf } from '../model/diagnostics';
import type { StandIns } from './imports';

/** The message of Node's two loaders and of jiti, if what is missing is named like a package. */
const NOT_FOUND = /^Cannot find (?:module|package) '((?:@[a-z0-9][\w.-]*\/)?[a-z0-9][\w.-]*)(?:\/[^']*)?'/i;

/** What to do about a package that a config can't import. Often it was there only because the replaced tool needed it. */
export function adviceOnMissing(thrown: unknown, config: string, standIns: StandIns): string | undefined {
  const message = messageOf(thrown);
  // jiti takes a stand-in for a folder, and puts the rest of the path behind it.
  const replaced = Object.entries(standIns).find(([, path]) => message.includes(`'${path}/`))?.[0];
  if (replaced) return `Import from "${replaced}" itself: the files inside it have no stand-in.`;
  const name = NOT_FOUND.exec(message)?.[1];
  if (!name) return undefined;
  // If there is such a package or folder, it is a path in it that is wrong.
  const folders = [dirname(config), ...(createRequire(config).resolve.paths(name) ?? [])];
  if (folders.some((folder) => disk.exists(join(folder, name)))) return undefined;
  return `The package may have come with the tool that this one replaces. Install it: npm install --save-dev ${name}`;
}
