const TAG = /<(\/?)([\w-]+)(?:\s[^<>]{0,500}?)?(\/?)>/g;
const VOID_TAG = /^(?:br|hr|img|wbr)$/i;

/** A word in angle brackets, as in `<none>`, is a text. */
export function tagsIn(text: string, source = ''): string[] {
  const found = [...text.matchAll(TAG)];
  const closed = new Set(found.filter(([, slash]) => slash).map(([, , name]) => name));
  return found.flatMap(([, slash, name = '', selfClosing]) => {
    if (slash) return [`</${name}>`];
    if (selfClosing || VOID_TAG.test(name)) return [`<${name}>`, `</${name}>`];
    return closed.has(name) || source.includes(`</${name}>`) || /^\d+$/.test(name) ? [`<${name}>`] : [];
  });
}

/** The first tag that closes another than the innermost open one, or is never closed. */
function misplacedTag(tags: string[]): string | undefined {
  const open: string[] = [];
  for (const tag of tags) {
    if (!tag.startsWith('</')) open.push(tag);
    else if (open.pop() !== tag.replace('/', '')) return tag;
  }
  return open.at(-1);
}

/** The phrase for a translation that has its source's tags, but not in pairs as that has them. */
export function misnesting(text: string, source: string): string[] {
  const [own, wanted] = [tagsIn(text, source), tagsIn(source)];
  const hasSameTags = wanted.every((tag) => own.includes(tag)) && own.every((tag) => wanted.includes(tag));
  const misplaced = hasSameTags && !misplacedTag(wanted) && misplacedTag(own);
  return misplaced ? [`has ${misplaced} out of place`] : [];
}

/** The phrases for the marks that a translation lacks, and for those that it has too many. */
export function differences(lacking: string[], extra: string[], sourceLocale: string): string[] {
  const listed = (marks: string[]): string => [...new Set(marks)].join(' ');
  return [
    ...(lacking.length ? [`lacks ${listed(lacking)}`] : []),
    ...(extra.length ? [`has ${listed(extra)}, which is not in the ${sourceLocale} text`] : []),
  ];
}
