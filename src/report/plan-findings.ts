import { type Diagnostic, error, type Place, placeId, quote } from '../model/diagnostics';
import type { Snapshot } from '../project/snapshot';

/** What is out of date, each at the line that is the cause: the call of a new key, the entry of an unused one. */
export function planFindings(snapshot: Snapshot, files: string[]): Diagnostic[] {
  const [{ config, store }, { edits }] = [snapshot, snapshot.plan()];
  const usages = new Map<string, Place | undefined>();
  for (const key of store.keys)
    for (const locale of config.locales)
      for (const { suffix } of config.formsOf(key, locale))
        usages.set(`${key.namespace}:${key.stem}${suffix}`, key.usages[0]);
  const findings = new Map<string, Diagnostic>();
  for (const { changes, parts, source } of edits) {
    for (const { type, namespace, key } of changes) {
      const name = `${namespace}:${key}`;
      const usage = type === 'removed' ? undefined : usages.get(name);
      const id = usage ? placeId(usage) : name;
      if (findings.has(id)) continue;
      const part = parts.find(({ bundles }) => bundles.some((bundle) => bundle.namespace === namespace));
      const message =
        type === 'removed' ? `No code uses ${quote(name)}.` : `The catalogs are out of date for ${quote(name)}.`;
      const place = usage ?? part?.placeOf(key) ?? { file: source.document.path };
      findings.set(id, error('out-of-date', `${message} Run i18next, and commit the result.`, place));
    }
  }
  const explained = new Set(edits.filter(({ changes }) => changes.length).map(({ source }) => source.document.path));
  const others = files.filter((file) => !explained.has(file));
  return [...findings.values(), ...others.map((file) => error('out-of-date', 'This file is out of date.', { file }))];
}
