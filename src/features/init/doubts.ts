import { join } from 'node:path';
import { counted } from '../../model/wording';
import type { Attempt } from './attempt';
import { placesOf } from './own-ways';

/** Of fewer, a share tells nothing. */
const MANY_ENTRIES = 20;

/** The sources that were left out, and whose keys no catalogs have. Those of another app of the repository are no cause for doubt. */
function ofSources({ findings: { catalogs, otherCatalogs, sources, project } }: Attempt): string[] {
  const filesOf = (keys: Iterable<{ usages: { file: string }[] }>): Set<string> =>
    new Set([...keys].flatMap(({ usages }) => usages.map(({ file }) => file)));
  const chosen = new Set(sources.map((path) => join(project.root, path)));
  const listed = new Set(project.paths.map((path) => join(project.root, path)));
  const served = filesOf(otherCatalogs.flatMap(({ fit }) => [...fit.matched]));
  const asking = [...filesOf(catalogs?.fit.keys ?? [])].filter(
    (file) => chosen.has(file) || (listed.has(file) && !served.has(file)),
  );
  const left = asking.filter((file) => !chosen.has(file)).length;
  return left > asking.length / 2
    ? [
        `${left} of the ${asking.length} files that ask for keys are left out, and no catalogs were found for them. Check "input" and "output".`,
      ]
    : [];
}

function ofEntries({ trial, findings }: Attempt): string[] {
  if (!trial || trial.entries < MANY_ENTRIES) return [];
  const { entries, unused, mentions } = trial;
  const [place] = placesOf(mentions, findings.project);
  const hint =
    place && place.mentions.length > mentions.length / 4
      ? `${place.mentions.length} of them stand in the ${place.kind} ${place.name}. If that translates, list it in "lexers".`
      : 'If a function of yours translates them, list it in "lexers".';
  if (unused + mentions.length <= entries / 2) return [];
  return unused >= mentions.length
    ? [`no call leads to ${unused + mentions.length} of the ${entries} entries. Check "input" and "output".`]
    : [`${mentions.length} of the ${entries} entries are only mentioned, so new keys would be missed. ${hint}`];
}

function ofKeys({ trial, fit }: Attempt): string[] {
  if (!fit?.entries) return [];
  if (!trial?.store.keys.length) return ['no key was found in the code, so nothing shows that these are its catalogs.'];
  return fit.matched.size < fit.keys.length / 2
    ? ['less than half of the keys match. Check "input" and "output".']
    : [];
}

/** An app may load a second set of catalogs, which one config can't cover. */
export function doubtsOfOtherCatalogs({ findings, trial }: Attempt): string[] {
  const fresh = new Set(trial?.added.map(({ key }) => key));
  return findings.otherCatalogs.flatMap(({ options, fit }) => {
    const count = [...fit.matched].filter(({ stem }) => fresh.has(stem)).length;
    return count ? `${counted(count, 'key')} that it would add can be found at ${options.output}. Check "input".` : [];
  });
}

/** What is odd about the numbers of the best attempt. With any of these, its config removes nothing. */
export function doubtsOf(attempt: Attempt): string[] {
  return [ofKeys, ofSources, ofEntries].flatMap((doubts) => doubts(attempt));
}
