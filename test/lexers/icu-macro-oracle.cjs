// Compiles each file with react-i18next's own macro, runs it, and prints what every element asks i18next for.
const babel = require('@babel/core');
const React = require('react');
const { IcuTransWithoutContext } = require('react-i18next-v17');

const MACRO = require.resolve('react-i18next-v17/icu.macro');

function lookupsOf(file) {
  const { code } = babel.transformFileSync(file, {
    plugins: [[require.resolve('babel-plugin-macros'), { resolvePath: () => MACRO }]],
    presets: [[require.resolve('@babel/preset-react'), { runtime: 'classic' }]],
  });
  const lookups = [];
  const t = (key, { defaultValue, ns, ...values }) => {
    lookups.push({ key, defaultValue, namespace: ns[0], variables: Object.keys(values).sort() });
    return '';
  };
  const createElement = (type, props) =>
    type === IcuTransWithoutContext ? type({ ...props, i18n: { t, options: {} } }) : React.createElement('i');
  const known = { React: { createElement }, IcuTrans: IcuTransWithoutContext };
  // Any other variable is its own name, and can be a template's tag.
  const scope = new Proxy(known, {
    has: () => true,
    get: (_, name) => (typeof name === 'string' ? (known[name] ?? (() => name)) : undefined),
  });
  new Function('scope', `with (scope) { ${code.replace(/^import .*$/gm, '')} }`)(scope);
  return lookups;
}

// The macro loads a preset by name, from the working folder.
process.chdir(__dirname);
console.log(JSON.stringify(process.argv.slice(2).map(lookupsOf)));
