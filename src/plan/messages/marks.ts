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

/** The phrases for the marks that a translation lacks, and for those that it has too many. */
export function differences(lacking: string[], extra: string[], primaryLocale: string): string[] {
  const listed = (marks: string[]): string => [...new Set(marks)].join(' ');
  return [
    ...(lacking.length ? [`lacks ${listed(lacking)}`] : []),
    ...(extra.length ? [`has ${listed(extra)}, which is not in the ${primaryLocale} text`] : []),
  ];
}
