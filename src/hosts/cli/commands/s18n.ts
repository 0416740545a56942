import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import type { Options } from 'yargs';
import { Selector, type SemanticOptions } from '../../../../lexers/semantic/select';
import { CatalogDocument } from '../../../catalog/document';
import { oldPathOf } from '../../../catalog/layout';
import { cloneTree, overlay, toPlain, type Tree } from '../../../catalog/tree';
import { checkLexers } from '../../../config/lexers';
import { FileSet } from '../../../files/file-set';
import type { Files } from '../../../files/files';
import { rewriteBytes } from '../../../files/rewrite';
import { isSafePathPart } from '../../../keys/checks';
import { onPage, type HtmlFile, readPage } from '../../../markup/pages';
import { type Locale, nativeLocale } from '../../../markup/s18n/locale';
import { Localizer } from '../../../markup/s18n/localize';
import { DICTIONARIES, type Dictionary, pseudoLocale } from '../../../markup/s18n/pseudo';
import type { FileWrite } from '../../../model/change';
import type { Config } from '../../../model/config';
import { collecting, type Diagnostic, error, Failure, hasErrors, messageOf, quote } from '../../../model/diagnostics';
import type { Snapshot } from '../../../project/snapshot';
import { type Command, type CommonFlags, refusal, type Run } from '../command';
import { inspect } from '../each-project';
import { list, text } from '../flags';
import { loaderFor, openUnscanned } from '../open-project';
import { applyWrites } from '../writes';

interface SelectionFlags extends CommonFlags {
  files?: string[];
  paths?: string;
  elements?: string[];
  attributes?: string[];
  directives?: string[];
  hash?: string;
  length?: number;
}

type LocalizeFlags = SelectionFlags & { localeFiles?: string; native?: string; folder?: string };

function parsedFlag(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (thrown) {
    throw new Failure(error('usage', `${quote(json)} is not valid JSON: ${messageOf(thrown)}`));
  }
}

/** s18n takes one glob, or a JSON array of them. */
function globsOf(flag: string): string[] {
  return /^\s*\[\s*"/.test(flag) ? (parsedFlag(flag) as string[]).map(String) : [flag];
}

function listFiles(
  files: Files,
  patterns: string[],
  diagnostics: Diagnostic[],
  isPassedOver: (file: string) => boolean = () => false,
): string[] {
  return new FileSet(files, { patterns, cwd: process.cwd() }).list(isPassedOver, diagnostics);
}

function readPages(
  files: Files,
  { files: named, paths = '**/*.html' }: SelectionFlags,
  diagnostics: Diagnostic[],
  isPassedOver?: (file: string) => boolean,
): HtmlFile[] {
  return listFiles(files, named?.length ? named : globsOf(paths), diagnostics, isPassedOver).flatMap(
    (file) => collecting(diagnostics, () => readPage(file, files)) ?? [],
  );
}

/** The flags, over the options that the config gives SemanticHTMLLexer. */
function selectionOf(
  config: Config,
  { elements, attributes, directives, hash, length }: SelectionFlags,
): SemanticOptions {
  const setups = [...config.lexers.values()].flat();
  const flags = Object.entries({ elements, attributes, directives, hashAlgorithm: hash, hashLength: length }).filter(
    ([, value]) => value !== undefined,
  );
  const options: SemanticOptions = {
    ...setups.find(({ lexer }) => lexer === 'SemanticHTMLLexer')?.options,
    ...Object.fromEntries(flags),
  };
  const [problem] = checkLexers({ html: [{ lexer: 'SemanticHTMLLexer', ...options }] });
  if (problem) throw new Failure(error('usage', problem.message.replace('lexers.html.', '')));
  return options;
}

function readCatalog(files: Files, file: string): CatalogDocument {
  const document = CatalogDocument.read(files, resolve(file));
  if (!document.bytes) throw new Failure(error('no-input', 'There is no such file.', { file: document.path }));
  return document;
}

const extract: Run<SelectionFlags & { string?: string }> = (flags) =>
  inspect(openUnscanned(flags, loaderFor({ config: flags.config }).loadOne), ({ given, files }) => {
    const diagnostics: Diagnostic[] = [];
    const pages =
      flags.string === undefined
        ? readPages(files, flags, diagnostics)
        : [{ file: resolve('string'), text: flags.string }];
    const locale = nativeLocale(pages, new Selector(selectionOf(given, flags)));
    return hasErrors(diagnostics)
      ? refusal(diagnostics)
      : { exitCode: 0, diagnostics, product: `${JSON.stringify(locale, null, 2)}\n`, data: { locale } };
  });

function localized({ given, files }: Snapshot, flags: LocalizeFlags, diagnostics: Diagnostic[]): FileWrite[] {
  const selection = selectionOf(given, flags);
  const localeFiles = listFiles(files, globsOf(flags.localeFiles ?? 'locales/*.json'), diagnostics, (file) =>
    /_old\.\w+$/.test(file),
  );
  const nativeFile = flags.native ?? 'locales/en.json';
  const native =
    flags.native || files.exists(resolve(nativeFile))
      ? (toPlain(readCatalog(files, nativeFile).tree) as Locale)
      : undefined;
  // In `locales/de/translation.json` it is the folder that names the locale.
  const idOf = (file: string): string =>
    basename(file, extname(file)) === 'translation' ? basename(dirname(resolve(file))) : basename(file, extname(file));
  const targets = localeFiles.map((file) => ({
    folder: resolve(flags.folder ?? '.', idOf(file)),
    localizer: new Localizer({
      selection,
      native,
      locale: toPlain(readCatalog(files, file).tree) as Locale,
      lang: { from: idOf(nativeFile), to: idOf(file) },
    }),
  }));
  const pages = readPages(files, flags, diagnostics, (file) =>
    targets.some(({ folder }) => file.startsWith(folder + sep)),
  );
  return pages.flatMap((page) =>
    targets.flatMap(({ folder, localizer }) => {
      const after = collecting(diagnostics, () =>
        rewriteBytes(
          page.bytes,
          page,
          onPage(page, () => localizer.replacementsIn(page.text)),
        ),
      );
      const path = join(folder, relative('.', page.file).replace(/^(?:\.\.[/\\])+/, ''));
      return after ? [{ path, before: files.read(path)?.bytes, after }] : [];
    }),
  );
}

const localize: Run<LocalizeFlags> = async (flags) => {
  let page: Buffer | undefined;
  const project = openUnscanned(flags, loaderFor({ config: flags.config }).loadOne);
  const outcome = await applyWrites(project, 's18n localize', {}, (snapshot, diagnostics) => {
    const writes = localized(snapshot, flags, diagnostics);
    page =
      flags.files?.length === 1 && writes.length === 1 && flags.folder === undefined ? writes[0]?.after : undefined;
    return page ? [] : writes;
  });
  return page && !outcome.exitCode ? { ...outcome, lines: [], product: page, data: { html: String(page) } } : outcome;
};

const map: Run<{ file: string; codes?: string[]; dictionary?: string; folder?: string }> = (flags) => {
  const { file, codes, dictionary = 'accents', folder = '.' } = flags;
  const mapped = (files: Files): { tree: Tree; bytesAs(path: string): Buffer } => {
    const words =
      DICTIONARIES.get(dictionary) ??
      (dictionary.trimStart().startsWith('{') ? parsedFlag(dictionary) : toPlain(readCatalog(files, dictionary).tree));
    const source = readCatalog(files, file);
    const tree = pseudoLocale(source.tree, words as Dictionary) as Tree;
    return {
      tree,
      bytesAs: (path) => new CatalogDocument(path, undefined).bytesWith(tree, { yamlOptions: {} }, source),
    };
  };
  if (!codes)
    return inspect(openUnscanned(flags), ({ files }) => {
      const { tree, bytesAs } = mapped(files);
      return { exitCode: 0, diagnostics: [], product: bytesAs(resolve(file)), data: { locale: toPlain(tree) } };
    });
  return applyWrites(openUnscanned(flags), 's18n map', {}, ({ files }) => {
    const { bytesAs } = mapped(files);
    const paths = codes.map((code) => resolve(folder, code + extname(file)));
    if (!codes.every(isSafePathPart) || paths.includes(resolve(file)))
      throw new Failure(error('usage', 'Each code must name a file of its own, inside the folder.'));
    return paths.flatMap((path) => replacingWrites(files, path, bytesAs(path)));
  });
};

/** A locale of that code may be a real translation, so it is backed up before it is replaced. */
function replacingWrites(files: Files, path: string, after: Buffer): FileWrite[] {
  const write = { path, before: files.read(path)?.bytes, after };
  if (!write.before || write.before.equals(after)) return [write];
  const [present, old] = [new CatalogDocument(path, write.before), CatalogDocument.read(files, oldPathOf(path))];
  // What `_old` has is from before the first stand-in, so it wins.
  const tree = cloneTree(present.tree);
  overlay(tree, old.tree);
  return [{ path: old.path, before: old.bytes, after: old.bytesWith(tree, { yamlOptions: {} }, present) }, write];
}

const PAGES = { files: { type: 'string', array: true, describe: 'HTML files, in place of --paths' } } as const;

const SELECTION = {
  config: text('A config whose SemanticHTMLLexer options apply'),
  paths: text('A glob of HTML files, or a JSON array of globs (default: **/*.html)', 'p'),
  elements: list('The elements to localize; "." for none', 'e'),
  attributes: list('The attributes to localize; "." for none', 'a'),
  directives: list('The attributes that mark an element; "." for none', 'd'),
  hash: text('The hash algorithm (default: md5)'),
  length: { type: 'number', requiresArg: true, describe: 'The length of a hash (default: 8)' } satisfies Options,
};

const commands: Command[] = [
  {
    usage: ['extract [files..]'],
    description: 'Print the texts of HTML files by their hashes',
    positionals: PAGES,
    options: {
      ...SELECTION,
      string: text('HTML to read in place of files', 's'),
      format: { ...text(''), hidden: true },
    },
    run: extract,
  },
  {
    usage: ['localize [files..]', '$0'],
    description: 'Write the pages into a folder for each locale; one named page in one locale is printed',
    positionals: PAGES,
    options: {
      ...SELECTION,
      'locale-files': text('A glob of locale files, or a JSON array of globs (default: locales/*.json)', [
        'locales',
        'l',
      ]),
      native: text('The native locale (default: locales/en.json)', 'n'),
      folder: text('Where the folders go (default: here)', ['output', 'o']),
    },
    run: localize,
  },
  {
    usage: ['map <file>'],
    description: 'Make a pseudo-locale of a catalog',
    positionals: { file: { type: 'string' } },
    options: {
      codes: list('Write a file for each of these codes, in place of printing', 'c'),
      dictionary: text('accents, leet, a JSON object or a file', 'd'),
      folder: text('Where the files go (default: here)', ['locales', 'l']),
    },
    run: map,
  },
];

export const command: Command = {
  usage: ['s18n'],
  description: 'Localize plain HTML by the hashes of its texts',
  commands,
};
