// Lexes the projects that it is given on stdin, and tells for each how many calls the lexer's own functions took.
// V8 does the counting, so the count owes nothing to the budget that is under test.
import fs from 'node:fs';
import { Session } from 'node:inspector/promises';

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true });
const { JavascriptLexer } = await import('../../dist/lexers/javascript/index.js');

async function callsSinceLast() {
  const { result } = await session.post('Profiler.takePreciseCoverage');
  const functions = result.filter(({ url }) => url.includes('/dist/lexers/')).flatMap((script) => script.functions);
  return functions.reduce((sum, { ranges }) => sum + ranges[0].count, 0);
}

/** It reads every site of the file, in the order that `arrange` gives. */
function lex(files, arrange) {
  class Arranged extends JavascriptLexer {
    plainSites = (module) => arrange(module.sites);
  }
  const context = { read: (file) => files[file], sharedNames: new Set(), warn() {}, share() {} };
  return new Arranged().extract(files['/main.tsx'], '/main.tsx', context);
}

function asSet(usages) {
  const texts = usages.map((usage) => JSON.stringify({ ...usage, keptNamespaces: usage.keptNamespaces?.toSorted() }));
  return texts.sort().join();
}

const results = [];
for (const files of JSON.parse(fs.readFileSync(0, 'utf8'))) {
  await callsSinceLast();
  const forwards = lex(files, (sites) => sites);
  const calls = await callsSinceLast();
  const backwards = lex(files, (sites) => sites.toReversed());
  results.push({
    calls,
    lastKey: forwards.at(-1)?.key,
    isSameBackwards: asSet(forwards) === asSet(backwards),
  });
}
console.log(JSON.stringify(results));
