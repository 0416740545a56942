import { SET_UP_OPTIONS, SET_UP_ROWS, type SetUpOption } from '../../lexers/option-table';
import type { SetUp } from '../../lexers/tracing';
import type { Point } from './diagnostics';
import type { UserConfig } from './user-config';

export type LocatedSetUp = Omit<SetUp, 'offset'> & Point;

type Row = (typeof SET_UP_OPTIONS)[keyof typeof SET_UP_OPTIONS];

/** Our name for an option that an app states for itself. */
export type AppOption = Extract<Row, { as: string }>['as'];

/** One that a config can state too. */
export type SharedOption = Extract<Row, { isShared: true }>['as'];

export interface AppOptions extends Pick<UserConfig, SharedOption> {
  simplifyPluralSuffix?: boolean;
  /** No option, but what the version of i18next does. */
  prefixesOrdinals?: boolean;
  requiresOtherClause?: boolean;
  returnNull?: boolean;
  joinArrays?: string;
  ignoreJSONStructure?: boolean;
  enableSelector?: boolean | 'optimize' | 'strict';
  argumentHandler?: 'sprintf';
  load?: 'all' | 'currentOnly' | 'languageOnly';
  supportedLngs?: string[];
  nonExplicitSupportedLngs?: boolean;
  nsMode?: 'default' | 'fallback';
  transSupportBasicHtmlNodes?: boolean;
  transKeepBasicHtmlNodesFor?: string[];
  transDefaultProps?: Partial<Record<'tOptions' | 'values', object | null>>;
}

/** The options of ours whose rows in the table pass a test. */
export function appOptionsWhere(test: (row: SetUpOption) => unknown): AppOption[] {
  return [...new Set(SET_UP_ROWS.flatMap(([, row]) => (row.as && test(row) ? (row.as as AppOption) : [])))];
}

export const APP_OPTIONS = appOptionsWhere(() => true);

export const SHARED_OPTIONS = appOptionsWhere(({ isShared }) => isShared) as SharedOption[];

/** i18next's. */
export const APP_DEFAULTS: AppOptions & { defaultNamespace: string } = {
  ...Object.fromEntries(SET_UP_ROWS.flatMap(([, { as, byDefault }]) => (as ? [[as, byDefault]] : []))),
  defaultNamespace: SET_UP_OPTIONS.defaultNS.byDefault,
};

/** Whether the app shows an empty text as it is, which i18next does by default up to 26. Undefined if nothing tells. */
export function showsEmpty({ returnEmptyString }: AppOptions, major: number | undefined): boolean | undefined {
  return returnEmptyString ?? (major ? major < 27 : undefined);
}
