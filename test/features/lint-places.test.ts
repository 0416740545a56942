import { resolveConfig } from '../../src/config/resolve';
import { suspectsIn } from '../../src/features/lint/judge';
import { UsageStatistics } from '../../src/features/lint/usage-statistics';
import { PLACE_TABLE } from '../../src/features/lint/place-table';
import type { PlaceRule } from '../../src/features/lint/places';
import { readSource } from '../../src/features/lint/read';
import { Vocabulary } from '../../src/features/lint/read/vocabulary';
import { LintSettings } from '../../src/features/lint/settings';
import { disk } from '../../src/files/disk';

const lint = { ignoreNames: ['Card.draftLabel', 'audit'], ignoreTags: ['Brand'], textNames: ['blurb'] };
const settings = new LintSettings(resolveConfig({ lint }, __dirname, disk), disk);

/** The example with the texts marked that lint reports under this table. */
function linted(example: string, table: readonly PlaceRule[]): string {
  const source = example.replace(/[«»]/g, '');
  const reading = readSource(source, 'a.tsx', 'JsxLexer', new Vocabulary(settings.vocabulary.options, table), []);
  expect(reading.diagnostics).toEqual([]);
  return suspectsIn(reading, new UsageStatistics([reading]), settings).reduceRight(
    (text, { start, end }) => `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
    source,
  );
}

it.each(PLACE_TABLE.map((row) => [row.example, row] as const))('its row decides %s', (example, row) => {
  const others = PLACE_TABLE.filter((other) => other !== row);
  expect(linted(example, PLACE_TABLE)).toBe(example);
  expect(linted(example, others)).not.toBe(example);
});
