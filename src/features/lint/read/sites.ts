export const TOP_LEVEL = /\.(?:com|org|net|io)\b(?!\()/g;
/** With the backslashes of a regular expression. The domain of an e-mail address is most often made up. */
const SITE_BEFORE = /(?<![\w@-])([a-z][a-z\d-]{2,40})\\{0,2}$/;
const MAX_SITE_LENGTH = 45;

/** The `github` of each `github.com` in a source. */
export function sitesIn(source: string): string[] {
  const sites = [...source.matchAll(TOP_LEVEL)].flatMap(
    ({ index }) => SITE_BEFORE.exec(source.slice(Math.max(0, index - MAX_SITE_LENGTH), index))?.[1] ?? [],
  );
  return [...new Set(sites.map((site) => site.replaceAll('-', '')))];
}
