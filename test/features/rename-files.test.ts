import fs from 'node:fs';
import { rename } from '../../src';
import { pretty, Project } from '../support/project';

const [NB, NO] = ['locales/nb', 'locales/no'];
const SHOP = { ok: 'Greit', cart: { pay: 'Betal', sum: 'Sum' } };
const SOURCE = "t('shop:ok'); t('shop:cart.pay'); t('shop:cart.sum')";

function projectOf(files, links, locales = ['nb', 'no']) {
  const project = new Project({ 'src/a.js': SOURCE, ...files });
  for (const [link, target] of Object.entries(links)) {
    fs.mkdirSync(project.path(`${link}/..`), { recursive: true });
    fs.symlinkSync(target.replace('$ROOT', project.root), project.path(link));
  }
  const run = async (from, to, force = false) => {
    const { diagnostics } = await rename({ input: 'src', locales }, from, to, {
      cwd: project.root,
      write: true,
      force,
    });
    return diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  };
  /** Each file of a folder, with where it leads if it is a link. */
  const list = (folder) =>
    fs
      .readdirSync(project.path(folder), { withFileTypes: true })
      .map((entry) =>
        entry.isSymbolicLink()
          ? `${entry.name} -> ${fs.readlinkSync(project.path(`${folder}/${entry.name}`))}`
          : entry.name,
      );
  return Object.assign(project, { rename: run, list });
}

describe('a namespace that is renamed', () => {
  it('keeps the modes of its catalog, its backup and an empty catalog', async () => {
    const project = projectOf(
      { [`${NB}/shop.json`]: SHOP, [`${NB}/shop_old.json`]: { a: 'A' }, [`${NO}/shop.json`]: {} },
      {},
    );
    const modes = [0o640, 0o600, 0o666];
    const files = (name) =>
      [`${NB}/${name}.json`, `${NB}/${name}_old.json`, `${NO}/${name}.json`].map((file) => project.path(file));
    files('shop').forEach((file, index) => fs.chmodSync(file, modes[index]));
    expect(await project.rename('shop:', 'store:')).toEqual([]);
    expect(files('store').map((file) => fs.statSync(file).mode & 0o777)).toEqual(modes);
  });

  it.each([[['nb', 'no']], [['no', 'nb']]])("gives a locale its link to another's file, among %j", async (locales) => {
    const project = projectOf({ [`${NB}/shop.json`]: SHOP }, { [`${NO}/shop.json`]: '../nb/shop.json' }, locales);
    expect(await project.rename('shop:', 'store:')).toEqual([]);
    expect([project.list(NB), project.list(NO)]).toEqual([['store.json'], ['store.json -> ../nb/store.json']]);
    expect(project.json(`${NO}/store.json`)).toEqual(SHOP);
  });

  it.each(['../../common/nb.json', '$ROOT/common/nb.json'])(
    'takes a link to %s along, and leaves that file',
    async (target) => {
      const project = projectOf(
        { 'common/nb.json': SHOP },
        { [`${NB}/shop.json`]: target, [`${NO}/shop.json`]: '../nb/shop.json' },
      );
      expect(await project.rename('shop:', 'store:')).toEqual([]);
      expect(project.list(NB)).toEqual([`store.json -> ${target.replace('$ROOT', project.root)}`]);
      expect(project.list(NO)).toEqual(['store.json -> ../../common/nb.json']);
      expect(project.text('common/nb.json')).toBe(pretty(SHOP));
    },
  );

  it('gets a copy of a linked file whose text has to change', async () => {
    const shop = { ...SHOP, ok: '$t(shop:cart.pay)' };
    const project = projectOf({ 'common/nb.json': shop }, { [`${NB}/shop.json`]: '../../common/nb.json' }, ['nb']);
    expect(await project.rename('shop:', 'store:')).toEqual([]);
    expect([project.list(NB), project.json('common/nb.json')]).toEqual([['store.json'], shop]);
    expect(project.json(`${NB}/store.json`).ok).toBe('$t(store:cart.pay)');
  });

  it('moves once in a linked folder', async () => {
    const project = projectOf({ [`${NB}/shop.json`]: SHOP }, { [NO]: 'nb' });
    expect(await project.rename('shop:', 'store:')).toEqual([]);
    expect([project.list('locales'), project.list(NB)]).toEqual([['nb', 'no -> nb'], ['store.json']]);
  });

  it('is merged into the file of each locale that shared it', async () => {
    const project = projectOf(
      { 'common/nb.json': SHOP, [`${NB}/store.json`]: { own: 'Egen' } },
      { [`${NB}/shop.json`]: '../../common/nb.json', [`${NO}/shop.json`]: '../nb/shop.json' },
    );
    expect(await project.rename('shop:', 'store:', true)).toEqual([]);
    expect([project.list(NB), project.list(NO)]).toEqual([['store.json'], ['store.json']]);
    expect([`${NB}/store.json`, `${NO}/store.json`, 'common/nb.json'].map((file) => project.json(file))).toEqual([
      { own: 'Egen', ...SHOP },
      SHOP,
      SHOP,
    ]);
  });

  it('may have a whole copy under its new name, but no other file', async () => {
    const withStore = (store) => projectOf({ [`${NB}/shop.json`]: SHOP, [`${NB}/store.json`]: store }, {}, ['nb']);
    expect(await withStore(SHOP).rename('shop:', 'store:')).toEqual([]);
    expect(await withStore({ ok: SHOP.ok }).rename('shop:', 'store:')).toEqual(['rename-taken']);
  });
});

describe('keys that move', () => {
  it('out of a shared file arrive in the file of each locale', async () => {
    const project = projectOf(
      { [`${NB}/shop.json`]: SHOP, [`${NO}/common.json`]: { close: 'Steng' } },
      { [`${NO}/shop.json`]: '../nb/shop.json' },
    );
    expect(await project.rename('shop:cart', 'common:cart')).toEqual([]);
    expect([`${NB}/common.json`, `${NO}/common.json`, `${NO}/shop.json`].map((file) => project.json(file))).toEqual([
      { cart: SHOP.cart },
      { close: 'Steng', cart: SHOP.cart },
      { ok: 'Greit' },
    ]);
  });

  it("into a shared file don't take each other's place", async () => {
    const project = projectOf(
      { [`${NB}/shop.json`]: SHOP, [`${NO}/shop.json`]: { ...SHOP, ok: 'Bra' }, [`${NB}/common.json`]: {} },
      { [`${NO}/common.json`]: '../nb/common.json' },
    );
    expect(await project.rename('shop:cart', 'common:cart')).toEqual([]);
    expect(await project.rename('shop:ok', 'common:ok')).toEqual(['rename-taken']);
    expect(await project.rename('shop:ok', 'common:ok', true)).toEqual([]);
    expect([project.json(`${NO}/common.json`), project.json(`${NO}/shop.json`)]).toEqual([
      { cart: SHOP.cart, ok: 'Greit' },
      { ok: 'Bra' },
    ]);
  });
});
