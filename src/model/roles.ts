import { relative } from 'node:path';

/** `test` is also for stories, mocks and fixtures. */
export type Role = 'app' | 'test' | 'vendored' | 'generated';

const START = '(?:^|/)';
/** The root of the project, or of one of its packages. */
const TOP = '^(?:\\.\\./)*(?:(?:frontend|client|web|webapp|ui|backend|server)/)?(?:(?:packages|apps|libs)/[^/]+/)?';
const SCRIPT = '\\.[cm]?[jt]sx?$';
const FOLDER_OR_MODULE = '(?:/|\\.[cm]?[jt]s$)';
const HELPERS = '[-_.]?(?:utils?|helpers?|data)';

/** Names that mean nothing else, in any case. */
const TEST_NAMES = [
  `${START}(?:__\\w+__|\\.storybook|cypress|playwright|tests?${HELPERS})/`,
  `${START}(?:unit|integration|e2e|acceptance|functional|browser)[-_](?:tests?|specs?)/`,
  '\\.(?:tests?|spec|e2e(?:-spec)?|cy|stories|story|mocks?|fixtures?)\\.[^/]+$',
  '_(?:test|spec)\\.(?:go|py|rb|rs|exs)$',
  `${START}(?:(?:tests?|testing|mock|fake|dummy|sample|example)${HELPERS}|story[-_]?helpers?)${SCRIPT}`,
  `${START}(?:setup[-_.]?(?:tests?|jest|vitest)|(?:jest|vitest)[._-](?:setup|config)[^/]*)${SCRIPT}`,
  `(?:i18n(?:ext)?[-_.]?(?:for[-_]?)?(?:tests?|testing|mocks?)|${START}(?:test|mock)[-_.]?i18n[^/]*)${SCRIPT}`,
];

/** Words that a feature or a component may have too. They count only in the place and the case that tests give them. */
const TEST_WORDS = [
  `${TOP}(?:testing|specs?|stories|fixtures?|mock)${FOLDER_OR_MODULE}`,
  '^(?:(?:packages|apps)/)?[\\w.-]+-e2e/',
  `(?:${TOP}|${START}(?:src|lib|utils?|helpers|config)/)(?:tests?|mocks|e2e|storybook)${FOLDER_OR_MODULE}`,
  `${START}(?:lib|utils?|helpers|config|packages|libs)/testing/`,
  `${START}tests?[-_.]?[sS]etup${SCRIPT}`,
  '(?:[/_-]mocks?|[_-]test-?(?:utils|helpers)|[a-z](?:Mocks?|ForTests?|Test(?:Utils|Helpers|Wrapper)))\\.(?:[cm]?[jt]sx?|vue|svelte)$',
];

/** The first that fits counts. A wrong `test` would hide the app's own set-up, keys and texts, so a doubtful path is the app's. */
const ROLES: [Role, RegExp][] = [
  ['generated', /(?:^|\/)__generated__\/|\.(?:d|min)\.\w+$|-min\.[cm]?js$/i],
  ['test', new RegExp(TEST_NAMES.join('|'), 'i')],
  ['test', new RegExp(TEST_WORDS.join('|'))],
  // A shop has vendors too, so the text has to show that it is a library before it is left out.
  ['vendored', /(?:^|\/)(?:vendors?|third[-_]?party)\/.*\.[cm]?js$/i],
];

/** What a file is to the project, by its path alone. That is relative to the project's root, unless `root` is given. */
export function roleOf(file: string, root?: string): Role {
  const path = (root === undefined ? file : relative(root, file)).replaceAll('\\', '/');
  return ROLES.find(([, pattern]) => pattern.test(path))?.[0] ?? 'app';
}
