const path = require('node:path');
const { transformSync } = require('@swc/core');

const ROOT = path.resolve(__dirname, '../..');

/** What Node loads in place of a file: the build for a source of the product, and two large packages that keep no state. */
function sharedFor(file) {
  const name = path.relative(ROOT, file).replaceAll(path.sep, '/');
  if (/^(?:src|lexers)\//.test(name)) return path.join(ROOT, 'dist', name.replace(/\.ts$/, '.js'));
  return /node_modules\/(?:typescript|fast-check)\//.test(name) ? file : undefined;
}

exports.process = (source, filename) => {
  const shared = sharedFor(filename);
  if (shared) return { code: `module.exports = requireOnce(${JSON.stringify(shared)});` };
  return transformSync(source, {
    filename,
    sourceMaps: true,
    module: { type: 'commonjs' },
    jsc: { target: 'es2023', parser: { syntax: 'typescript' } },
  });
};
