import { dirname } from 'node:path';
import { group } from '../../../../lexers/group';
import { foldersUpFrom } from '../../../../lexers/javascript/modules/project-files';

/** Of two that are as common, the earlier. */
export function mostCommon<Item>(items: Item[], idOf: (item: Item) => unknown = (item) => item): Item | undefined {
  return [...group(items, idOf).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

/** Things that stand in files, of which the nearest tell best how a file should look. */
export class Neighbours<Item> {
  private readonly within = new Map<string, Item[]>();

  constructor(items: Item[], fileOf: (item: Item) => string) {
    for (const [file, own] of group(items, fileOf)) {
      this.within.set(file, own);
      for (const folder of foldersUpFrom(dirname(file))) {
        const known = this.within.get(folder) ?? [];
        this.within.set(folder, known);
        for (const item of own) known.push(item);
      }
    }
  }

  /** Makes a function that asks the items of a file, then those of each folder around it, until some have an answer. */
  asking<Answer>(answerOf: (items: Item[]) => Answer | undefined): (file: string) => Answer | undefined {
    const answers = new Map<string, Answer | undefined>();
    return (file) => {
      for (const path of foldersUpFrom(file)) {
        if (!answers.has(path)) answers.set(path, answerOf(this.within.get(path) ?? []));
        if (answers.get(path) !== undefined) return answers.get(path);
      }
      return undefined;
    };
  }
}
