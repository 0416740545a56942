import { basename, extname } from 'node:path';
import { type LanguageTag, tagOf, variantChain } from '../../keys/languages';
import { error, Failure, quote } from '../../model/diagnostics';

/** The project's locales that a code may mean, best first: those that agree in all, that are broader, or narrower. */
function meantBy(code: string, locales: string[]): string[] {
  const spelt = locales.filter((locale) => variantChain(locale)[0] === variantChain(code)[0]);
  const wanted = tagOf(code);
  if (spelt.length || !wanted) return spelt;
  const kin = locales.flatMap((locale) => {
    const tag = tagOf(locale);
    return tag?.language === wanted.language && tag.script === wanted.script ? [{ locale, ...tag }] : [];
  });
  const tests: ((tag: LanguageTag) => boolean)[] = [
    ({ region, variant }) => region === wanted.region && variant === wanted.variant,
    ({ region, variant }) => !region && variant === wanted.variant,
    ({ region, variant }) => (!region || region === wanted.region) && !variant,
    ({ variant }) => !wanted.region && variant === wanted.variant,
  ];
  return (tests.map((test) => kin.filter(test)).find((found) => found.length) ?? []).map(({ locale }) => locale);
}

/** The locale that a file is for, by its name and by the language that it states. */
export function localeOfFile(file: string, stated: string | undefined, locales: string[]): string {
  const name = basename(file, extname(file)).replace(/^.*\./, '');
  const [byName, byHeader] = [meantBy(name, locales), stated ? meantBy(stated, locales) : []];
  const agreed = byName.filter((locale) => byHeader.includes(locale));
  if (byName.length && byHeader.length && !agreed.length) {
    const message = `The file's name says ${byName.join(' or ')}, and the file itself says ${quote(stated ?? '')}. Mend one of them, or name the locale with --locale.`;
    throw new Failure(error('ambiguous-locale', message, { file }));
  }
  // An editor may have put in another variant of the language, which the project doesn't have.
  const nameCounts = !stated || tagOf(stated)?.language === tagOf(name)?.language;
  const [locale, other] = [agreed, byHeader, nameCounts ? byName : []].find((found) => found.length) ?? [];
  if (locale && !other) return locale;
  const message = `The file is for ${quote(stated || name)}, and the project has ${locales.join(', ')}. Add that locale, or name one with --locale.`;
  throw new Failure(error(locale ? 'ambiguous-locale' : 'unknown-locale', message, { file }));
}
