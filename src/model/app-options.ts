import { relative } from 'node:path';
import type { SetUp } from '../../lexers/tracing';
import type { Point } from './diagnostics';
import type { UserConfig } from './user-config';

const FOR_TESTS =
  /(?:^|[/\\._-])(?:tests?|testing|specs?|mocks?|stories|storybook|fixtures?|e2e|cypress|jest|vitest)(?:[/\\._-]|$)|[a-z](?:Test|Mock)|(?:^|[/\\])(?:test|mock)[A-Z]/;

export type LocatedSetUp = Omit<SetUp, 'offset'> & Point;

/** The options of ours that an app states for itself, with i18next's defaults. */
export const APP_DEFAULTS = {
  defaultNamespace: 'translation',
  namespaceSeparator: ':',
  keySeparator: '.',
  pluralSeparator: '_',
  contextSeparator: '_',
  compatibilityJSON: 'v4',
  messageFormat: 'i18next',
  fallbackLng: false,
  fallbackNS: false,
  returnEmptyString: undefined,
  returnObjects: false,
  interpolation: {},
} satisfies UserConfig;

export type SharedOption = keyof typeof APP_DEFAULTS;

export interface AppOptions extends Pick<UserConfig, SharedOption> {
  nsMode?: 'default' | 'fallback';
  enableSelector?: boolean | 'optimize' | 'strict';
}

export type AppOption = keyof AppOptions;

/** The version of i18next that reads the catalogs, and the package.json that tells it. */
export interface Version {
  major: number;
  file: string;
}

/** A set-up for tests or stories says nothing of the app. */
export function isForTests(file: string, root: string): boolean {
  return FOR_TESTS.test(relative(root, file));
}
