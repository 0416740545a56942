import type { UserConfig } from '../../model/user-config';
import type { Fit } from './fit';
import type { Layout } from './layouts';
import type { Locales } from './locales';
import type { SetUpFile } from './runtime-options';

/** One set of catalogs, read in the way that fits the code best. */
export interface CatalogSet {
  layout: Layout;
  setUp?: SetUpFile;
  locales: Locales;
  /** What the set-up states, and where the catalogs lie. */
  options: UserConfig & { output: string };
  /** Set if the primary locale's catalogs are not among the others. */
  primaryOutput?: string;
  fit: Fit;
}
