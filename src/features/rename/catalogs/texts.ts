import { group } from '../../../../lexers/group';
import { CatalogDocument } from '../../../catalog/document';
import { isSame, type Tree, valueIn } from '../../../catalog/tree';
import { type Replacement, rewriteText } from '../../../files/rewrite';
import type { Config } from '../../../model/config';
import { collecting } from '../../../model/diagnostics';
import { type Comments, commentsAt, commentsOf } from './comments';

/** Where an entry, or an object that moves whole, stood and stands. */
export interface PathMove {
  from: { document: CatalogDocument; path: string[] };
  to: { document: CatalogDocument; path: string[] };
}

export interface Rewording {
  document: CatalogDocument;
  path: string[];
  before: string;
  after: string;
}

/** What would need an escape in one format or another. */
const SPECIAL = /['"`\\\p{Cc}]|: | #/gu;

/** An edit that spoils the file is dropped, since the printer then does the work. */
function edited(document: CatalogDocument, replacements: Replacement[]): CatalogDocument {
  const distinct = [...new Map(replacements.map((item) => [JSON.stringify(item), item])).values()];
  const text = rewriteText(document.text, distinct);
  return text === document.text ? document : (collecting([], () => document.withText(text)) ?? document);
}

/**
 * A printer knows only the tree that a file is to hold, and would take a renamed entry for a new one. So names and
 * texts are first changed where they stand, with their quotes and comments, and the printer does what is left.
 */
export class CatalogTexts {
  private readonly hints = new Map<CatalogDocument, Replacement[]>();
  private readonly arriving: Map<CatalogDocument, { path: string[]; comments: Comments }[]>;

  /** `targetFiles` has, for a file that goes whole, the file that takes over its text. */
  constructor(
    private readonly config: Config,
    private readonly trees: ReadonlyMap<CatalogDocument, Tree>,
    private readonly targetFiles: ReadonlyMap<CatalogDocument, CatalogDocument>,
    pathMoves: PathMove[],
    rewordings: Rewording[],
  ) {
    for (const rewording of rewordings) this.reword(rewording);
    const carried = pathMoves.flatMap((move) => {
      const comments = this.relabel(move) ? undefined : commentsOf(move.from.document, move.from.path);
      if (comments) this.hint(move.from.document, comments.removal);
      return comments ? [{ ...move.to, comments }] : [];
    });
    this.arriving = group(carried, ({ document }) => document);
  }

  /** Whether the file needs no printer. */
  isInPlace(document: CatalogDocument): boolean {
    return isSame(this.hinted(document).tree, this.trees.get(document));
  }

  /** `model` is the file that a new one takes after. */
  bytesOf(document: CatalogDocument, model: CatalogDocument | undefined): Buffer {
    const tree = this.trees.get(document) ?? document.tree;
    const [sourceFile] = [...this.targetFiles].find(([, targetFile]) => targetFile === document) ?? [];
    const base = this.hinted(sourceFile ?? document);
    // What the config says of the layout is for extraction to carry out.
    const options = base.bytes ? { ...this.config, indentation: undefined, lineEnding: undefined } : this.config;
    const bytes = base.bytes && isSame(base.tree, tree) ? base.bytes : base.bytesWith(tree, options, model);
    const arriving = this.arriving.get(document);
    if (!arriving) return bytes;
    const printed = new CatalogDocument(document.path, bytes);
    const commented = edited(
      printed,
      arriving.flatMap(({ path, comments }) => commentsAt(printed, path, comments)),
    );
    return (isSame(commented.tree, printed.tree) && commented.bytes) || bytes;
  }

  private hinted(document: CatalogDocument): CatalogDocument {
    return edited(document, this.hints.get(document) ?? []);
  }

  private hint(document: CatalogDocument, replacement: Replacement): void {
    if (!this.hints.get(document)?.push(replacement)) this.hints.set(document, [replacement]);
  }

  private reword({ document, path, before, after }: Rewording): void {
    const member = document.parsed.memberAt(path);
    const index = member ? document.text.slice(member.nameEnd, member.end).indexOf(before) : -1;
    const isPlain = String(before.match(SPECIAL)) === String(after.match(SPECIAL));
    if (member && index >= 0 && isPlain)
      this.hint(document, { start: member.nameEnd + index, end: member.nameEnd + index + before.length, text: after });
  }

  /** False unless the entry stays where it is, and at most one name on the way to it changes. */
  private relabel({ from, to }: PathMove): boolean {
    const { document, path } = from;
    if ((this.targetFiles.get(document) ?? document) !== to.document || path.length !== to.path.length) return false;
    const [index, other] = path.flatMap((name, at) => (name === to.path[at] ? [] : [at]));
    if (index === undefined || other !== undefined) return index === undefined;
    const [old, renamed] = [path, to.path].map((names) => names.slice(0, index + 1)) as [string[], string[]];
    const member = document.parsed.memberAt(old);
    const isGone = valueIn(this.trees.get(to.document) ?? to.document.tree, old) === undefined;
    if (!member || !isGone || valueIn(document.tree, renamed) !== undefined) return false;
    this.hint(document, { start: member.start, end: member.nameEnd, text: member.spell(to.path[index] ?? '') });
    return true;
  }
}
