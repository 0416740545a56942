import type { Dialect } from './common/dialect';
import { cliDialect } from './i18next-cli';
import { parserDialect } from './i18next-parser';
import { scannerDialect } from './i18next-scanner';

/** The tools whose configs we run. The first that recognizes a config reads it. */
export const DIALECTS: Dialect[] = [scannerDialect, cliDialect, parserDialect];
