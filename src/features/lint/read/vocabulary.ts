import type { ParserPlugin } from '@babel/parser';
import { Names } from '../../../../lexers/names';
import { plainName, type Tag } from '../places';

/** The names that a project has configured. Plain data, since it is part of what a cached reading depends on. */
export interface VocabularyOptions {
  functions: string[];
  components: string[];
  /** The attributes of markup that hold keys. */
  keyAttributes: string[];
  parserPlugins: ParserPlugin[];
  ignoreTags: string[];
  ignoreNames: string[];
  textNames: string[];
}

/** What a `t` is often called, and the functions of other libraries that an app may use beside it. */
const TRANSLATORS = [
  't',
  '$t',
  '$tc',
  '__',
  'translate',
  '$translate',
  'translate.instant',
  'gettext',
  'ngettext',
  'formatMessage',
  'defineMessages',
  '$pipe_t',
  '$pipe_i18n*',
  '$pipe_trans',
  '$pipe_translate',
  '$pipe_transloco',
];
const COMPONENTS = ['Trans', 'IcuTrans', 'Plural', 'SelectOrdinal', 'i18next', 'i18n', 'i18n-t', 'FormattedMessage'];

export class Vocabulary {
  readonly keyAttributes: string[];
  private readonly functions: Names;
  private readonly components: Names;
  private readonly ignoredTags: Names;
  private readonly ignoredNames?: Names;
  private readonly textNames?: Names;

  constructor(readonly options: VocabularyOptions) {
    const namesOf = (names: string[]): Names => new Names(names.map(plainName));
    this.keyAttributes = [...options.keyAttributes, 'data-i18n'].map((name) => name.toLowerCase());
    this.functions = new Names([...options.functions, ...TRANSLATORS]);
    this.components = namesOf([...options.components, ...COMPONENTS]);
    this.ignoredTags = namesOf(options.ignoreTags);
    if (options.ignoreNames.length) this.ignoredNames = namesOf(options.ignoreNames);
    if (options.textNames.length) this.textNames = namesOf(options.textNames);
  }

  /** A second hook's `t` is most often renamed as in `tCommon`. */
  translates(callee: string): boolean {
    return this.functions.matches(callee) || /^t[A-Z][a-z]+$/.test(callee);
  }

  translatesChildren({ name }: Tag): boolean {
    return this.components.matches(plainName(name));
  }

  ignoresTag({ name }: Tag): boolean {
    return this.ignoredTags.matches(plainName(name));
  }

  /** `name` is that of a property or a variable, a callee's path, or `Tag.attribute`. */
  ignores(name: string): boolean {
    return this.ignoredNames?.matches(plainName(name)) ?? false;
  }

  takesText(name: string): boolean {
    return this.textNames?.matches(plainName(name)) ?? false;
  }
}
