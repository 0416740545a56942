import { type Shape, SHAPES } from './shape';

/** The least that a string must look like to be reported in a place. */
export const NEEDS = {
  /** People read whatever stands here. */
  shown: SHAPES.token,
  /** It is named for text. */
  text: SHAPES.name,
  /** Its surroundings show that it takes text. */
  likely: SHAPES.word,
  /** It holds text as often as data. */
  mixed: SHAPES.phrase,
  unknown: SHAPES.sentence,
  never: 6,
} as const;
export type Need = Shape | typeof NEEDS.never;

/** Where a string goes. */
export interface Destination {
  need: Need;
  /** That of the attribute, property, variable or function. */
  name?: string;
  /** What the project may teach something about, the most exact first: `Panel.heading`, then `.heading`. */
  ids: string[];
  /** The variable that holds the string, or the function that returns it. Where that is used may tell more. */
  variable?: string;
  /** The value that the string labels. A label that only repeats it is data. */
  labels?: string;
  isArgument?: boolean;
}

const setOf = (words: string): Set<string> => new Set(words.split(/\s+/));

/* These lists hold the words of HTML, ARIA and common UI libraries. What a project calls its own props is learnt. */
const TEXT_NOUNS = setOf(`label title subtitle text message msg description desc placeholder tooltip tip hint caption
  heading subheading headline header subheader legend alt summary help prompt notice explanation instruction question
  greeting tagline slogan children sentence phrase wording announcement`);
const MIXED_NOUNS = setOf(`content body detail info note reason error err warning success footer answer html
  feedback alert toast notification primary secondary fallback`);
const CODE_NOUNS = setOf(`class classname cls id uid uuid key type kind variant color colour style sx css href src
  srcset url uri link path route to icon role method mode format pattern regex regexp selector testid test cy qa font
  family event query sql locale lang language ns namespace token secret target rel width height size transform
  transition animation shadow d viewbox for ref slot align position placement code cmd command script accept encoding
  version shortcut hotkey keyword agent authorization mime timezone tag field prop property attr attribute component
  default`);
/** All that is inside is for the machine too. */
const CODE_CONTAINERS = setOf('class classname classes style styles sx css headers translation');
const HTML_TEXT_ATTRIBUTES = setOf(`alt title placeholder summary abbr aria-label aria-description
  aria-placeholder aria-roledescription aria-valuetext aria-braillelabel`);
const CODE_TAGS = setOf('code pre kbd samp var tt script style math syntaxhighlighter codeblock');
const ICON_TAG = /(?:^|[-.])icon$|[a-z]Icon$|^Icon$/;
const ICON_CLASS = /\b(?:material-(?:icons|symbols)|notranslate)\b/;

const ANNOUNCERS = setOf(
  'toast toastr snackbar snack alert confirm prompt notify notification notifier flash announce',
);
const LOGGERS =
  setOf(`console log logger logging debug trace warn assert invariant deprecate deprecated throw reject sentry
  analytics telemetry track`);
const CODE_BUILDERS =
  /^(?:require|import|styled|makeStyles|createStyles|withStyles|css|clsx|cn|cx|cva|classNames|classnames|twMerge|RegExp|Symbol|URL|describe|expect)$/;
const CODE_METHODS =
  /^(?:includes|(?:starts|ends)With|(?:last)?[iI]ndexOf|match|matchAll|matches|test|search|split|localeCompare|has|get|delete|is\w*Equal|equals?|querySelector(?:All)?|closest|get\w+By\w+|(?:add|remove)EventListener|on|off|once|(?:get|set|remove)Item|set\w*Header|format)$/;

const wordsByName = new Map<string, string[]>();

function wordsOf(name: string): string[] {
  let words = wordsByName.get(name);
  if (!words) {
    words = (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
    wordsByName.set(name, words);
  }
  return words;
}

function isAmong(nouns: Set<string>, word = ''): boolean {
  return nouns.has(word) || nouns.has(word.replace(/s$/, ''));
}

/** The last word tells: a `confirmLabel` is a label, and a `labelClass` is a class. */
export function needOfName(name: string): Need {
  const words = wordsOf(name);
  const last = words.at(-1);
  if (
    holdsCode(name) ||
    isAmong(CODE_NOUNS, last) ||
    /^data-(?:test|cy|qa)|^default(?:Value|Message)$|^statusText$/.test(name)
  )
    return NEEDS.never;
  if (words.length > 1 && LOGGERS.has(words[0] ?? '') && /^(?:name|message|msg)$/.test(last ?? '')) return NEEDS.never;
  // Lists take the name of a field as `item-title` or `optionLabel`.
  if (/^(?:displayname|(?:item|option)(?:title|text|label))$/.test(plainName(name))) return NEEDS.mixed;
  if (isAmong(TEXT_NOUNS, last)) return NEEDS.text;
  if (words[0] === 'render' || last === 'cell') return NEEDS.likely;
  return isAmong(MIXED_NOUNS, last) || words.some((word) => TEXT_NOUNS.has(word)) ? NEEDS.mixed : NEEDS.unknown;
}

export function holdsCode(name: string): boolean {
  const words = wordsOf(name);
  const last = words.at(-1) ?? '';
  // The headers of a table are text.
  if (last === 'headers') return words.length === 1 || !/^(?:table|column|col|csv)$/.test(words.at(-2) ?? '');
  return CODE_CONTAINERS.has(last) || (words.at(-2) === 'class' && /^names?$/.test(last));
}

/** `labelText`, `label-text` and `:label-text` are one name. */
export function plainName(name: string): string {
  return name.replaceAll('-', '').toLowerCase();
}

export const NOWHERE: Destination = { need: NEEDS.never, ids: [] };
export const ANYWHERE: Destination = { need: NEEDS.unknown, ids: [] };
export const CHILD: Destination = { need: NEEDS.shown, ids: [] };

/** A variable, or what a function returns. Those of other files with that name say nothing of it. */
export function namedPlace(name: string): Destination {
  return { need: Math.max(needOfName(name), NEEDS.likely) as Need, name, ids: [] };
}

/** `siblings` tell a `name` beside a `value` from one beside a `path`. */
export function propertyPlace(name: string, siblings: string[] = []): Destination {
  const id = `.${plainName(name)}`;
  // A row of a table of facts, or an item of a menu.
  const isCaption = name === 'name' && siblings.some((other) => other === 'value' || other === 'icon');
  const ids = siblings.length ? [`{${siblings.toSorted().join()}}${id}`, id] : [id];
  return { need: isCaption ? NEEDS.likely : needOfName(name), name, ids };
}

export interface Tag {
  name: string;
  /** Whether it is one of HTML's or SVG's, and no component. */
  isNative: boolean;
  /** The value of an attribute, where that is written out. */
  attribute(name: string): string | undefined;
}

function isShownByBrowser(name: string, tag: Tag): boolean {
  if (name === 'value') return tag.name === 'input' && /^(?:submit|button|reset)$/.test(tag.attribute('type') ?? '');
  if (name === 'label') return /^(?:option|optgroup|track)$/.test(tag.name);
  if (name !== 'content') return HTML_TEXT_ATTRIBUTES.has(name) && tag.name !== 'link';
  return (
    tag.name === 'meta' &&
    /(?:^|:)(?:description|title)$/.test(tag.attribute('name') ?? tag.attribute('property') ?? '')
  );
}

export function attributePlace(name: string, tag: Tag): Destination {
  const id = `.${plainName(name)}`;
  const ids = [`<${plainName(tag.name)}>${id}`, id];
  if (isShownByBrowser(name.toLowerCase(), tag)) return { need: NEEDS.shown, name, ids: [] };
  const need = needOfName(name);
  // On such an element, any other attribute is for a script or a directive.
  return tag.isNative && (need !== NEEDS.text || tag.name === 'link' || name === 'text')
    ? { need: NEEDS.never, name, ids: ids.slice(0, 1) }
    : { need, name, ids };
}

export function holdsNoLanguage(tag: Tag): boolean {
  if (
    tag.attribute('translate') === 'no' ||
    ICON_CLASS.test(tag.attribute('class') ?? tag.attribute('className') ?? '')
  )
    return true;
  return (
    CODE_TAGS.has(tag.name.toLowerCase()) ||
    CODE_TAGS.has(tag.attribute('component') ?? tag.attribute('as') ?? tag.attribute('is') ?? '')
  );
}

/** Where the content of an element goes. That of an icon is most often the name of a picture. */
export function childPlace(tag: Tag): Destination {
  const labels = tag.attribute('value');
  if (ICON_TAG.test(tag.name)) return { need: NEEDS.mixed, ids: [] };
  return labels === undefined ? CHILD : { ...CHILD, labels };
}

/** Whether no argument of this function is for users, however deep it lies: a log, an exception, a style. */
export function isForDevelopers(callee: string): boolean {
  const steps = callee.split('.');
  const last = steps.at(-1) ?? '';
  if (/^[A-Z]\w*(?:Error|Exception)$|^Error$/.test(last) || steps.some((step) => CODE_BUILDERS.test(step))) return true;
  return wordsOf(callee.replace(/log(?:In|Out)/g, '')).some((word) => LOGGERS.has(word)) && !isAnnouncer(steps);
}

/** `toast(…)`, `this.notifications.add(…)`, or Ant Design's `message.error(…)`. */
function isAnnouncer(steps: string[]): boolean {
  if (
    /^\$?(?:\w*M|m)essage(?:Api)?$/.test(steps.at(-2) ?? '') &&
    /^(?:success|error|info|warn|warning|loading)$/.test(steps.at(-1) ?? '')
  )
    return true;
  return steps.slice(-2).some((step) => wordsOf(step).some((word) => isAmong(ANNOUNCERS, word)));
}

function needOfArgument(steps: string[], index: number): Need {
  const last = steps.at(-1) ?? '';
  if (CODE_METHODS.test(last)) return NEEDS.never;
  if (isAnnouncer(steps)) return index ? NEEDS.mixed : NEEDS.text;
  const [verb = '', ...object] = wordsOf(last);
  if (/^(?:set|show|display|add|with|render)$/.test(verb) && object.length)
    return index ? NEEDS.unknown : needOfName(last);
  // jQuery's setters.
  return steps.length > 1 && /^(?:text|html)$/.test(last) ? NEEDS.text : NEEDS.unknown;
}

export function argumentPlace(callee: string, index: number): Destination {
  const steps = callee.split('.');
  const need = needOfArgument(steps, index);
  const name = steps
    .slice(-2)
    .join('.')
    .replace(/^(?:this|props)\./, '');
  return {
    need,
    isArgument: true,
    name: callee,
    ids: need === NEEDS.never || name.startsWith('?') ? [] : [`${name}(${index})`],
  };
}
