import type { SetUp } from '../../lexers/tracing';
import type { Point } from './diagnostics';
import type { UserConfig } from './user-config';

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

/** Whether the app shows an empty text as it is, which i18next does by default up to 26. Undefined if nothing tells. */
export function showsEmpty({ returnEmptyString }: AppOptions, major: number | undefined): boolean | undefined {
  return returnEmptyString ?? (major ? major < 27 : undefined);
}
