// Prints the ranges of a file that its framework's own parser takes for code.
import fs from 'node:fs';

const file = process.argv[2];
const source = fs.readFileSync(file, 'utf8');

function* nodesOf(node, seen = new Set()) {
  if (!node || typeof node !== 'object' || seen.has(node)) return;
  seen.add(node);
  yield node;
  for (const child of Object.values(node)) yield* nodesOf(child, seen);
}

const ORACLES = {
  async vue() {
    const { parse, NodeTypes } = await import('@vue/compiler-dom');
    const isCode = (node) => (node.type === NodeTypes.SIMPLE_EXPRESSION && !node.isStatic) || node.tag === 'script';
    return [...nodesOf(parse(source, { parseMode: 'sfc' }))]
      .filter(isCode)
      .map(({ loc }) => [loc.start.offset, loc.end.offset]);
  },
  async svelte() {
    const { parse } = await import('svelte/compiler');
    return [...nodesOf(parse(source, { modern: true }))]
      .filter(({ type }) => type === 'CallExpression')
      .map(({ start, end }) => [start, end]);
  },
  async astro() {
    const { parse } = await import('@astrojs/compiler');
    const nodes = [...nodesOf((await parse(source)).ast)];
    const inExpressions = nodes
      .filter(({ type }) => type === 'expression')
      .flatMap(({ children }) => children.filter(({ type }) => type === 'text'));
    const code = [
      ...inExpressions,
      ...nodes.filter(({ type, kind }) => type === 'frontmatter' || kind === 'expression'),
    ];
    // Its positions are rough, but each text stands only once.
    return code.map(({ value }) => [source.indexOf(value), source.indexOf(value) + value.length]);
  },
  async html() {
    const { parseTemplate, BindingPipe } = await import('@angular/compiler');
    const pipes = [...nodesOf(parseTemplate(source, file, { preserveWhitespaces: true }).nodes)].filter(
      (node) => node instanceof BindingPipe,
    );
    return pipes.map(({ sourceSpan }) => [sourceSpan.start, sourceSpan.end]);
  },
};

console.log(JSON.stringify(await ORACLES[file.split('.').at(-1)]()));
