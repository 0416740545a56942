import {
  type ConfiguredNames,
  lastStep,
  NEEDS,
  type PlaceKind,
  type PlaceRule,
  plainName,
  type ValuePlace,
  wordsOf,
} from './places';

type Pattern = NonNullable<PlaceRule['pattern']>;
type Condition = NonNullable<PlaceRule['where']>;

const setOf = (words: string): Set<string> => new Set(words.split(/\s+/));
const isAmong = (nouns: Set<string>, word = ''): boolean => nouns.has(word) || nouns.has(word.replace(/s$/, ''));

function all<Place>(...tests: ((place: Place, names: ConfiguredNames) => boolean)[]): (typeof tests)[number] {
  return (place, names) => tests.every((test) => test(place, names));
}

/** The last word tells: a `confirmLabel` is a label, and a `labelClass` is a class. */
function endsIn(words: string): Pattern {
  const nouns = setOf(words);
  return ({ noun }) => isAmong(nouns, wordsOf(noun).at(-1));
}

/** For a function, its name without the object in front. */
function named(pattern: RegExp): Pattern {
  return ({ name }) => pattern.test(lastStep(name));
}

function on(tagName: RegExp): Condition {
  return ({ tag }) => tagName.test(tag?.name ?? '');
}

function having(attributes: string[], value: RegExp): Condition {
  return ({ tag }) => attributes.some((attribute) => value.test(tag?.attribute(attribute) ?? ''));
}

/** It keeps its answer for an object, since each property of that asks. */
function beside(pattern: RegExp): Condition {
  const answers = new WeakMap<ReadonlySet<string>, boolean>();
  return ({ siblings }) => {
    if (siblings && !answers.has(siblings))
      answers.set(
        siblings,
        [...siblings].some((name) => pattern.test(name)),
      );
    return Boolean(siblings && answers.get(siblings));
  };
}

const isFirst: Pattern = ({ index }) => !index;
const isAssigned: Condition = (place) => Boolean(place.isAssigned);
const pathOf = ({ name, tag }: ValuePlace): string => plainName(tag ? `${tag.name}.${name}` : name);

/* The words are those of HTML, ARIA and common UI libraries. What a project calls its own props is learnt. */
const TEXT_WORDS = `label title subtitle text message msg description desc placeholder tooltip tip hint caption
  heading subheading headline header subheader legend alt summary help prompt notice explanation instruction question
  greeting tagline slogan children sentence phrase wording announcement`;
const TEXT_NOUNS = setOf(TEXT_WORDS);
const ANNOUNCERS = setOf(
  'toast toastr snackbar snack alert confirm prompt notify notification notifier flash announce',
);
const LOGGERS = setOf(`console log logger logging debug trace warn assert invariant deprecate deprecated throw reject
  sentry analytics telemetry track`);
const CODE_TAG = /^(?:code|pre|kbd|samp|var|tt|script|style|math|syntaxhighlighter|codeblock)$/i;

const isText = endsIn(TEXT_WORDS);
/** `toast(…)`, `this.notifications.add(…)`, or Ant Design's `message.error(…)`. */
const isAnnouncer: Pattern = ({ name }) =>
  /(?:^|\.)\$?(?:\w*M|m)essage(?:Api)?\.(?:success|error|info|warn|warning|loading)$/.test(name) ||
  name
    .split('.')
    .slice(-2)
    .some((step) => wordsOf(step).some((word) => isAmong(ANNOUNCERS, word)));

const NAMED: PlaceKind[] = ['attribute', 'property', 'variable', 'argument'];

/**
 * What each place needs. The first row that fits a place decides, and a place that none fits is `unknown`.
 * In an example, the texts that are reported stand in «these».
 */
export const PLACE_TABLE: readonly PlaceRule[] = [
  // What the user says.
  {
    kinds: NAMED,
    where: (place, { ignoreNames }) => Boolean(ignoreNames?.matches(pathOf(place))),
    need: NEEDS.never,
    hides: 'all',
    example: `<Card draftLabel="Beta" />; audit({ message: 'Some text' })`,
  },
  {
    kinds: ['element'],
    pattern: ({ name }, { ignoreTags }) => Boolean(ignoreTags?.matches(plainName(name))),
    need: NEEDS.never,
    hides: 'all',
    example: '<Brand title="Acme">Acme Cloud</Brand>',
  },
  {
    kinds: ['element'],
    where: having(['translate'], /^no$/),
    need: NEEDS.never,
    hides: 'all',
    example: '<b translate="no" title="Acme">Acme Cloud</b>',
  },

  // What a browser shows.
  {
    kinds: ['attribute'],
    pattern: ({ name }) =>
      /^(?:alt|title|placeholder|summary|abbr|aria-(?:(?:braille)?label|(?:role)?description|placeholder|valuetext))$/i.test(
        name,
      ),
    where: ({ tag }) => tag?.name !== 'link',
    need: NEEDS.shown,
    learns: 'nothing',
    example: '<img alt="«logo»" />',
  },
  {
    kinds: ['attribute'],
    pattern: named(/^value$/i),
    where: all(on(/^input$/), having(['type'], /^(?:submit|button|reset)$/)),
    need: NEEDS.shown,
    learns: 'nothing',
    example: '<input type="submit" value="«Send»" />',
  },
  {
    kinds: ['attribute'],
    pattern: named(/^label$/i),
    where: on(/^(?:option|optgroup|track)$/),
    need: NEEDS.shown,
    learns: 'nothing',
    example: '<optgroup label="«fruit»" />',
  },
  {
    kinds: ['attribute'],
    pattern: named(/^content$/i),
    where: all(on(/^meta$/), having(['name', 'property'], /(?:^|:)(?:description|title)$/)),
    need: NEEDS.shown,
    learns: 'nothing',
    example: '<meta name="description" content="«Shop»" />',
  },
  {
    kinds: NAMED,
    where: (place, { textNames }) => Boolean(textNames?.matches(pathOf(place))),
    need: NEEDS.text,
    learns: 'nothing',
    example: `<Card blurb="«Hello»" />; log.blurb('«Hello»')`,
  },
  {
    kinds: ['property', 'variable'],
    pattern: named(/^(?:inner(?:Text|HTML)|textContent)$/),
    where: isAssigned,
    need: NEEDS.text,
    learns: 'nothing',
    example: `node.innerHTML = '«Done»'`,
  },

  // What is translated, though no usage shows it: by another library, or in a template whose lexers read no code.
  {
    kinds: ['argument'],
    pattern: ({ name }) =>
      /(?:^|\.)(?:\$?t|\$tc|__|\$?translate|translate\.instant|n?gettext|formatMessage|defineMessages)$/.test(name) ||
      /^\$pipe_(?:t|i18n|i18next\w*|trans|translate|transloco)$/.test(name),
    need: NEEDS.never,
    hides: 'all',
    example: `gettext('Your cart is empty.')`,
  },
  {
    kinds: ['element'],
    pattern: ({ name }, { components }) =>
      /(?:^|\.)(?:(?:icu)?trans|plural|selectordinal|i18next|i18nt?|formattedmessage)$/.test(plainName(name)) ||
      Boolean(components?.matches(plainName(name))),
    need: NEEDS.never,
    hides: 'children',
    example: '<Plural one="Here is one item.">Some items</Plural>',
  },
  {
    kinds: ['object'],
    where: beside(/^en(?:[-_](?:US|GB))?$/i),
    need: NEEDS.never,
    hides: 'all',
    example: `f({ en: { title: 'Cart' }, de: { title: 'Warenkorb' } })`,
  },
  {
    kinds: ['property'],
    where: ({ name, siblings }) => Boolean(siblings?.has(`${name}Key`)),
    need: NEEDS.never,
    learns: 'nothing',
    example: `f({ labelKey: 'a', label: 'Its default' })`,
  },
  {
    kinds: ['property'],
    where: all(({ isLiteral }) => Boolean(isLiteral), beside(/^(?:i18n|translation|t)_?key$|^i18n$/i)),
    need: NEEDS.never,
    learns: 'nothing',
    example: `f({ i18nKey: 'a', label: 'Its default' })`,
  },

  // What is for developers or for the machine, however deep it lies.
  {
    kinds: ['argument', 'superclass'],
    pattern: named(/^(?:[A-Z]\w*)?(?:Error|Exception)$/),
    need: NEEDS.never,
    hides: 'call',
    example: `new HttpError({ message: 'It is gone.' }); class A extends Error { message = 'It is gone.' }`,
  },
  {
    kinds: ['argument'],
    pattern: ({ name }) =>
      /(?:^|\.)(?:require|import|styled|(?:make|create|with)Styles|css|clsx|cn|cx|cva|class[nN]ames|twMerge|RegExp|Symbol|URL|describe|expect)(?:\.|$)/.test(
        name,
      ),
    need: NEEDS.never,
    hides: 'call',
    example: `styled(Box)({ content: 'Some Thing' })`,
  },
  {
    kinds: ['argument'],
    pattern: (place, names) =>
      wordsOf(place.name.replace(/log(?:In|Out)/g, '')).some((word) => LOGGERS.has(word)) && !isAnnouncer(place, names),
    need: NEEDS.never,
    hides: 'call',
    example: `logger.info({ message: 'It is gone.' }); logOut('«See you soon.»'); toast.warn('«Gone»')`,
  },
  {
    kinds: NAMED,
    pattern: ({ kind, name }) =>
      /(?:^| )(?:class(?:es|name| names?)?|styles?|sx|css|translation|(?<!(?:^| )(?:table|column|col|csv) )headers)$/.test(
        wordsOf(kind === 'attribute' ? name.replace(/\..*/, '') : name).join(' '),
      ),
    need: NEEDS.never,
    hides: 'strings',
    example: `f({ headers: { message: 'Some Thing' }, tableHeaders: ['«Size»'] })`,
  },

  // Functions.
  {
    kinds: ['argument'],
    pattern: all(
      isFirst,
      named(
        /^(?:use(?:Memo|Callback|State|Ref)|ref|computed|signal|writable|freeze|map|flatMap|\$state|\$derived|\$pipe_\w*)$/,
      ),
    ),
    need: 'passed',
    example: `const label = useMemo(() => '«Save»')`,
  },
  {
    kinds: ['receiver'],
    pattern: named(/^(?:to(?:Locale)?(?:Upper|Lower)Case|trim\w*|join|concat|filter|replace(?:All)?)$/),
    need: 'passed',
    example: `<b>{'«new»'.toUpperCase()}</b>`,
  },
  {
    kinds: ['argument'],
    pattern: all(isFirst, named(/^replace/)),
    need: NEEDS.never,
    learns: 'nothing',
    example: `a.replace('It is gone.', '«It is back.»')`,
  },
  {
    kinds: ['argument', 'receiver'],
    pattern: named(
      /^(?:includes|(?:starts|ends)With|(?:last)?[iI]ndexOf|match|matchAll|matches|test|search|split|localeCompare|has|get|delete|is\w*Equal|equals?|querySelector(?:All)?|closest|get\w+By\w+|(?:add|remove)EventListener|on|off|once|(?:get|set|remove)Item|set\w*Header|format)$/,
    ),
    need: NEEDS.never,
    learns: 'nothing',
    example: `['It is gone.'].includes(a) || a.startsWith('It is gone.')`,
  },
  { kinds: ['argument'], pattern: all(isFirst, isAnnouncer), need: NEEDS.text, example: `toast.success('«Saved»')` },
  { kinds: ['argument'], pattern: isAnnouncer, need: NEEDS.mixed, example: `notify(a, '«All Done»', 'Top')` },
  // jQuery's setters.
  {
    kinds: ['argument'],
    pattern: ({ name }) => /\.(?:text|html)$/.test(name),
    need: NEEDS.text,
    example: `$(a).text('«Save»')`,
  },

  // On an element of HTML, any other attribute is for a script or a directive, unless it is named for text.
  {
    kinds: ['attribute'],
    where: (place, names) =>
      Boolean(place.tag?.isNative) &&
      (!isText(place, names) || place.tag?.name === 'link' || /^text$|^data-(?:test|cy|qa)/.test(place.name)),
    need: NEEDS.never,
    learns: 'here',
    example: '<p data-note="It is gone." text="Base Large" data-tooltip="«Open»" />',
  },

  // Names.
  {
    kinds: NAMED,
    pattern: endsIn(`class classname cls id uid uuid key type kind variant color colour style sx css href src srcset
      url uri link path route to icon role method mode format pattern regex regexp selector testid test cy qa font
      family event query sql locale lang language ns namespace token secret target rel width height size transform
      transition animation shadow d viewbox for ref slot align position placement code cmd command script accept
      encoding version shortcut hotkey keyword agent authorization mime timezone tag field prop property attr attribute
      component default`),
    need: NEEDS.never,
    example: `f({ labelId: 'It is gone.' })`,
  },
  {
    kinds: NAMED,
    pattern: ({ noun }) => /^data-(?:test|cy|qa)|^default(?:Value|Message)$|^statusText$/.test(noun),
    need: NEEDS.never,
    example: `f({ statusText: 'Not Found' })`,
  },
  {
    kinds: NAMED,
    pattern: ({ noun }) => {
      const [first = '', ...others] = wordsOf(noun);
      return LOGGERS.has(first) && /^(?:name|message|msg)$/.test(others.at(-1) ?? '');
    },
    need: NEEDS.never,
    example: `f({ analyticsName: 'Open the page' })`,
  },
  // React's developer tools show this one.
  {
    kinds: ['property'],
    pattern: named(/^displayName$/),
    where: isAssigned,
    need: NEEDS.never,
    learns: 'nothing',
    example: `Card.displayName = 'My fine card'`,
  },
  // Lists take the name of a field as `item-title` or `optionLabel`.
  {
    kinds: NAMED,
    pattern: ({ noun }) => /^(?:displayname|(?:item|option)(?:title|text|label))$/.test(plainName(noun)),
    need: NEEDS.mixed,
    example: `<List optionLabel="Name" />; f({ displayName: '«Full Name»' })`,
  },
  // A row of a table of facts, or an item of a menu.
  {
    kinds: ['property'],
    pattern: named(/^name$/),
    where: all(({ isInSmallObject }) => Boolean(isInSmallObject), beside(/^(?:value|icon)$/)),
    need: NEEDS.likely,
    example: `f({ name: '«Size»', value }, { name: 'Home', path })`,
  },
  { kinds: ['variable'], pattern: isText, need: NEEDS.likely, example: `let label = '«Save»', title = 'ReadOnly'` },
  {
    kinds: NAMED,
    pattern: isText,
    need: NEEDS.text,
    example: `<Card confirmLabel="«ReadOnly»" />; setTitle('«Home»')`,
  },
  {
    kinds: NAMED,
    pattern: ({ noun }) => wordsOf(noun)[0] === 'render' || wordsOf(noun).at(-1) === 'cell',
    need: NEEDS.likely,
    example: `f({ renderEmpty: () => '«None»' })`,
  },
  {
    kinds: NAMED,
    pattern: endsIn(`content body detail info note reason error err warning success footer answer html feedback alert
      toast notification primary secondary fallback`),
    need: NEEDS.mixed,
    example: `f({ reason: '«Too Late»', error: 'Timeout' })`,
  },
  {
    kinds: NAMED,
    pattern: ({ noun }) => wordsOf(noun).some((word) => TEXT_NOUNS.has(word)),
    need: NEEDS.mixed,
    example: `f({ labelOn: '«All Done»' })`,
  },

  // The content of elements.
  {
    kinds: ['content'],
    pattern: ({ name }) => CODE_TAG.test(name),
    need: NEEDS.never,
    hides: 'all',
    example: '<kbd>Enter</kbd>',
  },
  {
    kinds: ['content'],
    where: having(['component', 'as', 'is'], CODE_TAG),
    need: NEEDS.never,
    hides: 'all',
    example: '<Box component="pre">npm test</Box>',
  },
  {
    kinds: ['content'],
    where: having(['class', 'className'], /\b(?:material-(?:icons|symbols)|notranslate)\b/),
    need: NEEDS.never,
    hides: 'all',
    example: '<i className="material-icons">home</i>',
  },
  // That of an icon is most often the name of a picture.
  {
    kinds: ['content'],
    pattern: ({ name }) => /(?:^|[-.])icon$|[a-z]Icon$|^Icon$/.test(name),
    need: NEEDS.mixed,
    example: '<Icon>home</Icon>',
  },
  { kinds: ['content'], need: NEEDS.shown, example: '<a>«more»</a>' },
];
