import fs from 'node:fs';
import path from 'node:path';
import { instanceOf, resourcesOf } from '../runtime/oracle';
import { Project, ROOT } from '../support/project';

async function ids(files, options, ...args) {
  const config = `const { prefixFilename, LocalizationKey } = require('i18next-keyscan/ids'); module.exports = { ids: { input: 'src', ${options} } }`;
  const project = new Project({ 'i18next.config.js': config, ...files }).link('i18next-keyscan');
  return Object.assign(project, await project.command('ids', ...args));
}

describe('ids', () => {
  const WHITELIST = "whitelist: [{ tagName: 'p' }, { tagName: 'x-y', attrs: ['title', 'alt'], content: 'html' }]";

  it.each([
    [
      '',
      '<x-y t="[title]a" title="1"></x-y><x-y t=\'[title]a\' title="2">b <i>c</i></x-y>',
      '<x-y t="[title]a" title="1"></x-y><x-y t=\'[html]t0;[title]t1\' title="2">b <i>c</i></x-y>',
    ],
    [
      '',
      '<x-y\n  t="[alt]a"\n  id=b></x-y><x-y t=" [title, alt]c " title="1" alt="1"></x-y>',
      '<x-y\n  id=b></x-y><x-y t=" [title, alt]c " title="1" alt="1"></x-y>',
    ],
    [
      "keyAttribute: 'i18n', idTemplate: (x, file) => `${file.stem}-${x}`",
      '<p>a<p i18n>b',
      '<p i18n="a-0">a<p i18n="a-1">b',
    ],
    [
      "ignore: [{ tagName: /^pre$/ }, { content: (v) => v.startsWith('${') }, { attr: '-' }]",
      '<pre t="t0">a</pre><p>${b}</p><x-y title="-" alt="c"/>',
      '<pre t="t0">a</pre><p>${b}</p><x-y title="-" alt="c" t="[alt]t1"/>',
    ],
    [
      'LocalizationKey: class extends LocalizationKey { format() { return super.format().toUpperCase() } }',
      '<p>a</p>',
      '<p t="T0">a</p>',
    ],
    ["LocalizationKey: class extends LocalizationKey { format() { return 'x' } }", '<p>a</p>', '<p t="x">a</p>'],
    [
      'ignore: { attr: /^(none|\\$.*)$/ }',
      '<x-y alt=" none" t="[alt]a"></x-y><x-y alt="b" t="${c}"></x-y><i t="${d}"></i>',
      '<x-y alt=" none"></x-y><x-y alt="b" t="${c}"></x-y><i t="${d}"></i>',
    ],
    ["exceptions: { illegalContent: 'ignore' }", '<h2 t="a">b</h2><p>c</p>', '<h2 t="a">b</h2><p t="t0">c</p>'],
    ['', '<x-y><p>a</p></x-y><x-y><b>c</b></x-y>', '<x-y><p t="t0">a</p></x-y><x-y t="[html]t1"><b>c</b></x-y>'],
  ])('%s %j', async (options, before, after) => {
    const project = await ids({ 'src/a.html': before }, `${WHITELIST}, ${options}`);
    expect([project.stderr, project.text('src/a.html'), project.cli('ids', '--fail-on-update').status]).toEqual([
      '',
      after,
      0,
    ]);
  });

  it.each([
    ["whitelist: [{ tagName: 'p', attrs: 'title' }]", 'ids.whitelist'],
    ["whitelist: [{ tagName: 'p', content: true }]", 'ids.whitelist'],
    [`${WHITELIST}, ignore: [{ content: 1 }]`, 'ids.ignore'],
  ])('refuses %s', async (options, name) => {
    expect(await ids({ 'src/a.html': '<p>a</p>' }, options)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(name),
    });
  });

  it('mergeOptions adds up lists and exceptions, and invents no option', () => {
    const defaults = { whitelist: [{ tagName: 'a' }], ignore: { attr: 'x' }, exceptions: { illegalContent: 'warn' } };
    const script = `const { mergeOptions } = require('i18next-keyscan/ids');
      console.log(JSON.stringify([mergeOptions({}, {}), mergeOptions(${JSON.stringify(defaults)}, { exceptions: { illegalAttribute: 'ignore' } })]))`;
    expect(JSON.parse(new Project().link('i18next-keyscan').node(['-e', script]).stdout)).toEqual([
      { whitelist: [] },
      { ...defaults, exceptions: { illegalContent: 'warn', illegalAttribute: 'ignore' } },
    ]);
  });

  it('keeps the bytes of a legacy encoding', async () => {
    const page = (attribute) =>
      Buffer.concat([
        Buffer.from('<p>'.replace('>', `${attribute('t0')}>`)),
        Buffer.from([0x93, 0xfa]),
        Buffer.from(`<p${attribute('t1')}>a`),
      ]);
    expect(
      (await ids({ 'src/a.html': page(() => '') }, `${WHITELIST}, encoding: 'shift_jis'`)).bytes('src/a.html'),
    ).toEqual(page((id) => ` t="${id}"`));
  });

  it('never gives two files one prefix', async () => {
    const files = {
      'src/a/foo.html': '<p>a</p>',
      'src/b/foo.html': '<p t="foo.t0">b</p><p>c</p>',
      'src/Foo.Bar.html': '<p>d</p>',
    };
    const project = await ids(files, `${WHITELIST}, idTemplate: prefixFilename()`);
    expect(
      Object.values(project.snapshot('src'))
        .join('')
        .match(/(?<=t=")[^"]+/g),
    ).toEqual(['Foo-bar.t0', 'foo1.t0', 'foo.t0', 'foo.t1']);
  });

  it('lists what is not whitelisted, and writes nothing', async () => {
    const files = { 'src/a.html': '<p>a</p>\n<div>b</div>\n<i t="c"></i>\n<p>d <i></i></p>' };
    const project = await ids(files, WHITELIST);
    expect([project.status, project.stderr.match(/^src\S+|\[[a-z-]+\]$/gm), project.text('src/a.html')]).toEqual([
      2,
      [
        'src/a.html:2:1:',
        '[illegal-content]',
        'src/a.html:3:1:',
        '[illegal-attribute]',
        'src/a.html:4:1:',
        '[mixed-content]',
      ],
      files['src/a.html'],
    ]);
    expect(
      await ids(
        { 'src/a.html': '<div t="a">b</div>' },
        `${WHITELIST}, exceptions: { illegalContent: 'warn', illegalAttribute: 'ignore' }`,
      ),
    ).toMatchObject({ status: 0, stderr: expect.stringMatching(/^[^\n]*warning[^\n]*\n$/) });
  });

  it.each([
    ['--dry-run', 0],
    ['--fail-on-update', 1],
  ])('%s writes nothing', async (flag, status) => {
    const project = await ids({ 'src/a.html': '<p>a</p>' }, WHITELIST, flag);
    expect([project.status, project.text('src/a.html')]).toEqual([status, '<p>a</p>']);
  });
});

describe('collect', () => {
  const entry = (content, de) => ({
    content,
    lastModified: 'then',
    needsUpdate: false,
    note: 'mine',
    translations: { de: { content: de, lastModified: 'then' } },
  });
  const central = {
    a: {
      content: {
        changed: entry('Old', 'Alt'),
        gone: entry('Gone', 'Weg'),
        moved: entry('Moved', 'Bewegt'),
        same: entry('Same  text', 'Gleich'),
      },
      src: 'src\\a.html',
    },
    obsoleteTranslations: [{ key: 'Back', translations: { de: ['Zurück'] } }],
  };

  it('marks what changed, and loses no translation', async () => {
    const files = {
      'src/a.html': '<p t="same">Same\n text</p><p t="changed">New</p><p t="back">Back</p>',
      'src/b/a.html': '<p t="moved">Moved</p>',
    };
    const project = new Project({ ...files, 'i18nextract.json': JSON.stringify(central, null, '\t') });
    await project.command('collect', 'src');
    const after = project.json('i18nextract.json');
    expect(after).toMatchObject({
      a: {
        src: 'src\\a.html',
        content: { same: central.a.content.same, back: { translations: { de: { content: 'Zurück' } } } },
      },
      'src/b/a': { content: { moved: central.a.content.moved } },
      obsoleteTranslations: [{ key: 'Back' }, { key: 'Gone', translations: { de: ['Weg'] } }],
    });
    expect(after.a.content.changed).toEqual({
      ...entry('New', 'Alt'),
      needsUpdate: true,
      lastModified: expect.stringMatching(/^\d{4}-/),
    });
    expect((await project.command('collect', 'src', '--fail-on-update')).status).toBe(0);
  });

  it('refuses a file of another shape', async () => {
    expect(
      (
        await new Project({ 'src/a.html': '<p t="a">A</p>', 'en.json': { a: 'A' } }).command(
          'collect',
          'src',
          '--file',
          'en.json',
        )
      ).status,
    ).toBe(2);
  });
});

describe('the example', () => {
  const copy = () => {
    const project = new Project().link('gulp', 'i18next-keyscan');
    fs.cpSync(path.join(ROOT, 'examples/aurelia'), project.root, { recursive: true });
    project.write({ 'src/help.html': '<template><h2>Help</h2></template>' });
    return project;
  };
  const expectLoadable = (project) => {
    const { t } = instanceOf(resourcesOf(project), { lng: 'de' });
    expect([t('cart.t0'), t('help.t0'), t('cart.r.status', { context: 'sent' })]).toEqual([
      'Warenkorb',
      'Help',
      'Unterwegs',
    ]);
  };

  it('runs ids, collect and compile, and i18next loads the result', () => {
    const project = copy();
    expect(['ids', 'collect', 'compile'].map((command) => project.cli(command).status)).toEqual([0, 0, 0]);
    expectLoadable(project);
  });

  it('does the same with gulp', () => {
    const project = copy();
    expect(project.node(['node_modules/gulp/bin/gulp.js', '--silent'])).toMatchObject({ status: 0, output: '' });
    expectLoadable(project);
  });
});
