export interface Change {
  /** `updated`: an empty or outdated text is replaced. */
  type: 'added' | 'removed' | 'restored' | 'updated';
  namespace: string;
  key: string;
}

export interface FileWrite {
  path: string;
  /** The bytes that the new content was worked out from; none if there was no file. */
  before: Buffer | undefined;
  after: Buffer;
}

/** A catalog before and after a run, as plain objects. */
export interface FinishedCatalog {
  path: string;
  locale?: string;
  namespace?: string;
  updated: boolean;
  newTranslations: unknown;
  existingTranslations: unknown;
}
