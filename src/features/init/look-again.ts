/* Where the numbers of an attempt are odd, others are made, and the one that fits the catalogs best is kept. */
import { escapeRegExp } from '../../../lexers/patterns';
import { shownPath } from '../../model/wording';
import type { Snapshot } from '../../project/snapshot';
import { attempt, type Attempt } from './attempt';
import { findLayouts } from './layouts';
import { type OwnWay, type PlacedMentions, placesOf } from './own-ways';
import { isOutside, type ProjectTree } from './project-tree';
import { DISTINCTIVE } from './trial';

/** Each costs a scan. */
const MAX_WAYS = 4;
const MANY_KEYS = 10;
const SOME_KEYS = 4;
const TRANSLATING_NAME = /translat|i18n|locali[sz]|^\$?(?:_+t?|tr?)$/i;

function matchedIn({ fit }: Attempt): number {
  return fit?.matched.size ?? 0;
}

function missingIn({ fit }: Attempt): number {
  return fit ? fit.keys.length - fit.matched.size : 0;
}

/** Aurelia's set-up tells which attributes its views have keys in. */
async function withAliases(empty: Snapshot, first: Attempt): Promise<Attempt> {
  const { project, snapshot } = first.findings;
  const names = [...new Set(snapshot.scan.setUps.flatMap(({ keyAttributes = [] }) => keyAttributes))];
  const aliases = names.map((name): OwnWay => ({ kind: 'alias', name }));
  return aliases.length ? attempt(empty, project, aliases) : first;
}

/** A front end may have its catalogs beside its folder, as where a server reads them too. */
async function inRepository(empty: Snapshot, first: Attempt): Promise<Attempt> {
  const { project, ownWays, snapshot } = first.findings;
  const { root } = project;
  if (!snapshot.scan.usages.length || matchedIn(first) > missingIn(first)) return first;
  const wider = project.widened();
  if (!wider || !findLayouts(wider.paths.filter(isOutside)).length) return first;
  const second = await attempt(empty, wider, ownWays);
  const ownKeys =
    second.fit?.keys.filter(({ usages }) => usages.some(({ file }) => !isOutside(shownPath(file, root)))) ?? [];
  const matched = ownKeys.filter((key) => second.fit?.matched.has(key)).length;
  return matched > Math.max(matchedIn(first), ownKeys.length / 2) ? second : first;
}

/** Whether more than its keys shows that it translates: its name, or a pipe's class that hands any key to i18next. */
function isVouchedFor({ kind, name }: OwnWay, { findings: { project }, trial }: Attempt): boolean {
  const declaration = new RegExp(
    `@Pipe\\(\\s*\\{[^}]*\\bname:\\s*['"\`]${escapeRegExp(name)}['"\`]|\\bclass ${escapeRegExp(name)}ValueConverter\\b`,
    'i',
  );
  const declares = ({ file }: { file: string }): boolean =>
    declaration.test(project.textOf(shownPath(file, project.root)));
  return kind === 'pipe' && trial?.store.runtimeKeys.some(declares) ? true : TRANSLATING_NAME.test(name);
}

function isWorthTrying(place: PlacedMentions, base: Attempt): boolean {
  const { length } = place.mentions;
  const entries = base.trial?.entries ?? 0;
  if (isVouchedFor(place, base)) return length >= Math.min(SOME_KEYS, entries / 5);
  // A single word stands anywhere by chance.
  const distinctive = place.mentions.filter(({ text }) => DISTINCTIVE.test(String(text))).length;
  return distinctive >= MANY_KEYS || (length >= SOME_KEYS && length >= entries / 2);
}

/** To read a place as a call must find the keys that were mentioned there, and neither make keys up nor cost an entry. */
function isGain(place: PlacedMentions, base: Attempt, other: Attempt): boolean {
  const gained = matchedIn(other) - matchedIn(base);
  const faultsIn = ({ trial }: Attempt): number => (trial ? trial.unused + trial.errors.length : Infinity);
  // A canvas has a `translate` too.
  const numbersIn = ({ fit }: Attempt): number =>
    fit?.keys.filter((key) => !fit.matched.has(key) && /^-?[\d.]+$/.test(key.name)).length ?? 0;
  const missing = missingIn(other) - missingIn(base);
  return (
    gained > place.mentions.length / 2 &&
    missing <= Math.max(1, gained / (isVouchedFor(place, base) ? 10 : 20)) &&
    numbersIn(other) <= numbersIn(base) &&
    faultsIn(other) <= faultsIn(base)
  );
}

async function withOwnWays(empty: Snapshot, first: Attempt): Promise<Attempt> {
  const { project } = first.findings;
  const places = placesOf(first.trial?.mentions ?? [], project).filter((place) => isWorthTrying(place, first));
  let best = first;
  for (const place of places.slice(0, MAX_WAYS)) {
    const other = await attempt(empty, project, [...best.findings.ownWays, { kind: place.kind, name: place.name }]);
    if (isGain(place, best, other)) best = other;
  }
  return best;
}

/** `empty` has no sources, and the default config. */
export async function bestAttempt(empty: Snapshot, project: ProjectTree): Promise<Attempt> {
  let best = await attempt(empty, project, []);
  for (const again of [withAliases, inRepository, withOwnWays]) best = await again(empty, best);
  return best;
}
