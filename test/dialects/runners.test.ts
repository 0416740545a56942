import { DE, DE_OLD, Project } from '../support/project';

const FILES = { 'src/a.js': "i18n.t('a'); i18n.t('b'); i18n.t(x)", [DE]: { a: 'Ah', gone: 'G' } };
const RESOURCE = "resource: { loadPath: 'locales/{{lng}}/{{ns}}.json', savePath: '{{lng}}/{{ns}}.json' }";

function gulp(plugin, destination, files = FILES) {
  const gulpfile = `const gulp = require('gulp'); exports.default = () => gulp.src('src/**').pipe(${plugin}).pipe(gulp.dest('${destination}'));`;
  const project = new Project({ ...files, 'gulpfile.js': gulpfile }).link('gulp', 'i18next-keyscan');
  return Object.assign(project, project.node(['node_modules/gulp/bin/gulp.js', '--silent']));
}

const PARSER = `['reading', 'warning', 'error:json'].reduce(
  (stream, name) => stream.on(name, (value) => console.log(name, value.path ?? value)),
  new (require('i18next-keyscan/parser').gulp)({ locales: ['de'] }))`;

it("gulp runs i18next-parser's plugin, with its events", () => {
  const project = gulp(PARSER, '.');
  expect([project.json(DE), project.json(DE_OLD)]).toEqual([{ a: 'Ah', b: '' }, { gone: 'G' }]);
  expect(project.stdout).toMatch(/^reading .*a.js\nwarning .*a.js:1: This key/);
});

it.each([
  ["functions: ['__'], namespace: 'shop'", 'locales', 'locales/de/shop.json', { a: 'Ah', c: '' }],
  ['regex: /X<(\\w+)>/', 'src/locales', 'src/locales/de/translation.json', { a: 'Ah', x: '' }],
])('gulp runs the function of i18next-parser 0.1, with %s', (options, destination, catalog, entries) => {
  const files = { 'src/a.js': "__('a'); __('c'); t('b'); // X<a> X<x>", [catalog]: { a: 'Ah' } };
  const project = gulp(`require('i18next-keyscan/parser/gulp')({ locales: ['de'], ${options} })`, destination, files);
  expect([project.stderr, project.json(catalog)]).toEqual(['', entries]);
});

it.each([
  ['-r --fileFilter *.js,*.hbs --directoryFilter !skip', 'a b c'],
  ['-filterFolder *.js -filterFolder !skip', 'a c'],
  ['--directoryFilter sub --fileFilter !*.hbs', 'a c'],
  ['-r X<(\\w+)>', 'x'],
  ['-r app/(sub|skip)/*.js', 'a b c d'],
])('the command line of i18next-parser 0.1 takes %s', async (flags, keys) => {
  const project = new Project({
    'app/a.js': "t('a') // X<x>",
    'app/b.hbs': "{{t 'b'}}",
    'app/sub/c.js': "t('c')",
    'app/skip/d.js': "t('d')",
  });
  await project.command('app', '-l', 'de', ...flags.split(' '));
  expect(Object.keys(project.json(DE)).sort()).toEqual(keys.split(' '));
});

it('a broken catalog fails the gulp task, and stays', () => {
  const project = gulp(PARSER, '.', { ...FILES, [DE]: '{"a": ' });
  expect([project.status, project.stdout, project.text(DE)]).toEqual([
    1,
    expect.stringContaining(`error:json ${project.path(DE)}`),
    '{"a": ',
  ]);
});

it("gulp runs i18next-scanner's plugin", () => {
  const transform = "function (file, enc, done) { this.parser.set('c'); done() }";
  expect(
    gulp(`require('i18next-keyscan/scanner')({ lngs: ['de'], ${RESOURCE} }, ${transform})`, 'locales').json(DE),
  ).toEqual({ a: 'Ah', gone: 'G', b: '', c: '' });
});

it('Grunt runs the task', () => {
  const gruntfile = `module.exports = (grunt) => {
    grunt.initConfig({ i18next: { all: { src: 'src/*.js', dest: 'locales', options: { lngs: ['de'], ${RESOURCE} } } } });
    grunt.loadNpmTasks('i18next-keyscan');
  }`;
  const project = new Project({ ...FILES, 'Gruntfile.js': gruntfile }).link('grunt', 'i18next-keyscan');
  expect(project.node(['node_modules/grunt/bin/grunt', 'i18next']).status).toBe(0);
  expect(project.json(DE)).toEqual({ a: 'Ah', gone: 'G', b: '' });
});

it('Broccoli runs the node', () => {
  const brocfile =
    "module.exports = () => new (require('i18next-keyscan/parser').broccoli)(['src'], { locales: ['de'] })";
  const project = new Project({ ...FILES, 'Brocfile.js': brocfile }).link(
    'broccoli',
    'broccoli-cli',
    'i18next-keyscan',
  );
  expect(project.node(['node_modules/broccoli-cli/bin/broccoli', 'build', 'out'])).toMatchObject({ status: 0 });
  expect(project.json(DE)).toEqual({ a: 'Ah', b: '' });
});

it("i18next-parser's parser and lexers give entries", () => {
  const script = `import { parser, HTMLLexer, HandlebarsLexer } from 'i18next-keyscan/parser';
    const entries = [new parser().parse("useTranslation('n'); t('a', 'A')", 'a.js'), new HTMLLexer().extract('<p data-i18n="b">'), new HandlebarsLexer().extract("{{t 'c'}}")];
    console.log(JSON.stringify(entries.flat()));`;
  const { stdout } = new Project().link('i18next-keyscan').node(['--input-type=module', '-e', script]);
  expect(JSON.parse(stdout)).toEqual([{ key: 'a', defaultValue: 'A', namespace: 'n' }, { key: 'b' }, { key: 'c' }]);
});
