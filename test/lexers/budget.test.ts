import { spawnSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { extracted } from '../support/memory';
import { BIN, EN, Project, ROOT } from '../support/project';

const numRuns = Number(process.env.RUNS ?? 150);
/** Calls of the lexer's functions. A question that uses its whole budget makes about a third of these. */
const MAX_CALLS_PER_QUESTION = 4_000_000;
const NAMES = 3;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lines = (text) => text.trim().split(/\n\s*/);

function measure(projects) {
  const script = path.join(__dirname, 'count-steps.mjs');
  const { stdout, stderr } = spawnSync(process.execPath, [script], {
    input: JSON.stringify(projects),
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

/** `@` is an expression and `%` a type. `v#`, `f#`, `T#` and `C#` are any one of the names of that kind. */
const EXPRESSIONS = lines(`
  'k'
  'a.b'
  v#
  v#
  f#
  f#(@)
  f#(@, f#)
  C#.kept
  (on ? @ : @)
  (@ || @)
  (@ + @)
  \`x.\${@}.\${@}\`
  [@, ...@]
  ({ a: @, ...@ })
  ({ get a() { return @; }, [@]: @ })
  (@).a
  (@)[@]
  (@).map((p) => @).flat()
  (@).flatMap(f#).filter(f#)
  (@).concat(@).join('.')
  Object.values(@)
  Object.entries(@)[0]
  Object.assign({}, @, @)
  (@ as %)
  ((p) => @)(@)
  useTranslation(@, @).t
  p
  this.a
`);
const TYPES = lines(`
  'k'
  T#
  T#<%>
  X
  (% | %)
  (% & %)
  (%)[]
  [%, %]
  { a: %; b?: % }
  { [K in %]: % }
  (keyof %)
  (%)['a']
  (typeof v#)
  Omit<%, %>
  Record<%, %>
  TFunction<%>
  \`y.\${%}\`
`);
const DECLARATIONS = {
  v: lines(`
    const $ = @;
    const $: % = @;
    let $ = @; $ = @; if (on) $ += @;
    const $ = [@]; $.push(@); $.a = @;
    const { a: $ = @ } = @;
  `),
  f: lines(`
    function $(p) { if (on) return @; return @; }
    function $(p: %, q = @): % { return @; }
    const $ = (p, q) => q(@) + f#(@);
    const $ = (...p) => t(@, @) + f#(p);
  `),
  T: lines(`
    type $ = %;
    type $<X = %> = % | %;
    interface $<X> extends T#<X[]>, T# { a: % }
  `),
  C: ['class $ { static kept = @; a: % = @; b() { this.a = @; return t(this.a); } }'],
};
const PROBES = ['t(@);', 't(@, @);', '(@)(@);', '<Trans i18nKey={@} t={@}>{@}</Trans>;', '((p: %) => t(p));'];

/** Fills a piece's places from a list of numbers. Deep down, only pieces without places are left. */
function fill(piece, next, depth = 0) {
  const choose = (pieces) => {
    const allowed = depth < 2 ? pieces : pieces.filter((item) => !/[@%]/.test(item));
    return fill(allowed[next() % allowed.length], next, depth + 1);
  };
  return piece.replace(/[@%#]/g, (place) =>
    place === '#' ? next() % NAMES : choose(place === '@' ? EXPRESSIONS : TYPES),
  );
}

/** Each name is declared in one of three files, and the others import it by way of a circle of `export *`. */
function projectOf(numbers) {
  let index = 0;
  const next = () => numbers[index++ % numbers.length];
  const files = ['main', 'one', 'two'];
  const texts = files.map((_, at) => [`export * from './${files[(at + 1) % 3]}';`]);
  for (const [kind, pieces] of Object.entries(DECLARATIONS)) {
    for (const name of times(NAMES, (number) => kind + number)) {
      const home = Math.max(0, (next() % 5) - 2);
      const piece = pieces[next() % pieces.length].replace(/\$/g, name);
      texts.forEach((text, at) =>
        text.push(at === home ? `export ${fill(piece, next)}` : `import { ${name} } from './${files[(at + 1) % 3]}';`),
      );
    }
  }
  texts[0].push(...PROBES.map((probe) => fill(probe, next)), "t('last');");
  return Object.fromEntries(files.map((file, at) => [`/${file}.tsx`, texts[at].join('\n')]));
}

it('programs full of cycles end within the budget, with the same answers in any order', () => {
  const numbers = fc.array(fc.noBias(fc.nat(9999)), { minLength: 401, maxLength: 401 });
  const projects = fc.sample(numbers, { seed: 13, numRuns }).map(projectOf);
  measure(projects).forEach(({ calls, ...result }, index) => {
    const files = projects[index];
    const questions = files['/main.tsx'].match(/\bt\(|<Trans/g).length + 1;
    const isWithinBudget = calls < questions * MAX_CALLS_PER_QUESTION;
    expect({ files, isWithinBudget, ...result }).toEqual({
      files,
      isWithinBudget: true,
      lastKey: 'last',
      isSameBackwards: true,
    });
  });
});

/** Each asks one or two questions, whose work doubles with every link, or whose depth grows with it. */
const CHAINS = {
  appends: (n) => `let s = 'a'; ${times(n, (i) => `if (on${i}) s += 'x${i}';`).join('')} t(s);`,
  branches: (n) =>
    `const s0 = 'a'; ${times(n, (i) => `const s${i + 1} = on ? s${i} + 'x' : s${i} + 'y';`).join('')} t(s${n});`,
  doublings: (n) => `const s0 = 'a'; ${times(n, (i) => `const s${i + 1} = s${i} + s${i};`).join('')} t('a', s${n});`,
  holes: (n) => `const s0 = 'a' + x; ${times(n, (i) => `const s${i + 1} = s${i} + s${i};`).join('')} t(s${n});`,
  calls: (n) =>
    `const f0 = (p) => p; ${times(n, (i) => `const f${i + 1} = (p) => on ? f${i}(p + 'x') : f${i}(p);`).join('')} t(f${n}('a'));`,
  lists: (n) => `const l0 = ['a']; ${times(n, (i) => `const l${i + 1} = [...l${i}, ...l${i}];`).join('')} t(l${n});`,
  spreads: (n) =>
    `const o0 = { a: 'a' }; ${times(n, (i) => `const o${i + 1} = { ...o${i}, ...(on ? o${i} : x) };`).join('')} t(o${n}.a, o${n});`,
  generics: (n) =>
    `type T0<X> = X; ${times(n, (i) => `type T${i + 1}<X> = T${i}<X[]> | T${i}<X>;`).join('')} (p: T${n}<'a'>) => t(p);`,
  aliases: (n) => `const f0 = (p) => t(p); ${times(n, (i) => `const f${i + 1} = f${i};`).join('')}`,
  members: (n) => `t(x${'.a'.repeat(n * 10)}.b());`,
};

it.each(Object.entries(CHAINS))('a long chain of %s takes no more than the budget', (_, chain) => {
  const lengths = [20, 60, 1000];
  const results = measure(lengths.map((length) => ({ '/main.tsx': `${chain(length)}\nt('last');` })));
  results.forEach(({ calls, lastKey }, index) => {
    // Every link is also a call or two, at which the lexer has to glance.
    expect(calls).toBeLessThan(MAX_CALLS_PER_QUESTION + lengths[index] * 30_000);
    expect(lastKey).toBe('last');
  });
});

it('a call whose t or options use up their part of the budget still gives its key', async () => {
  const project = await extracted(
    `${CHAINS.calls(40).replace(/ t\(.*/, '')} t('plain', { name: f40('a') }); t('texted', f40('a'));`,
  );
  expect(project.keys()).toEqual(['plain', 'texted']);
});

it('a function that is called on its own result is no cycle', async () => {
  const project = await extracted(`const dotted = (key) => 'a.' + key; t(dotted(dotted('b')));`);
  expect(project.keys()).toEqual(['a.a.b']);
});

it('a fault of ours names its file, which is scanned as text, and nothing is removed', () => {
  const project = new Project({
    'src/a.js': `t('fresh'); t(on ? 'x' : 'y');`,
    [EN]: { stale: 'S' },
    'fault.cjs': `require(${JSON.stringify(path.join(ROOT, 'dist/lexers/javascript/values/evaluator'))}).Evaluator.prototype.evaluate = () => null.boom;`,
  });
  const { status, stderr } = project.node(['-r', './fault.cjs', BIN, 'src']);
  expect([status, project.keys()]).toEqual([0, ['fresh', 'stale']]);
  expect(stderr).toMatch(/^src\/a\.js:1:1: warning: .*fault of ours.*\[internal\]/);
  project.cli('src');
  expect(project.keys()).toEqual(['fresh', 'x', 'y']);
});
