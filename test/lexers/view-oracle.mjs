// Renders a view with its own engine, and prints what it asked i18next for.
import fs from 'node:fs';
import path from 'node:path';
import { evaluate } from '@mdx-js/mdx';
import ejs from 'ejs';
import { Parser } from 'htmlparser2';
import i18next from 'i18next';
import nunjucks from 'nunjucks';
import pug from 'pug';
import { createElement } from 'react';
import * as runtime from 'react/jsx-runtime';
import { renderToStaticMarkup } from 'react-dom/server';
import { initReactI18next } from 'react-i18next';

const [file] = process.argv.slice(2);
const source = fs.readFileSync(file, 'utf8');
const asked = [];

function t(key, { count, context, ns = 'translation' } = {}) {
  asked.push({ key, namespace: [ns].flat()[0], count: count !== undefined, context });
  return 'text';
}

const ENGINES = {
  '.ejs': (data) => ejs.render(source, { ...data, t }),
  '.pug': (data) => pug.render(source, { ...data, t }),
  '.njk': (data) => new nunjucks.Environment().addFilter('t', t).renderString(source, { ...data, t }),
  async '.mdx'(data) {
    await i18next.use(initReactI18next).init({ lng: 'en' });
    i18next.t = globalThis.t = t;
    const { default: Page } = await evaluate(source.replace(/^---[^]*?---/, ''), {
      ...runtime,
      baseUrl: import.meta.url,
    });
    return renderToStaticMarkup(createElement(Page, { ...data, components: { Code: () => null } }));
  },
};

for (const data of [
  { open: true, n: 1 },
  { open: false, n: 2 },
]) {
  const onattribute = (name, value) =>
    name === 'data-i18n' && value.split(';').forEach((key) => t(key.replace(/^\[.*\]/, '')));
  new Parser({ onattribute }).end(await ENGINES[path.extname(file)](data));
}
fs.writeSync(1, JSON.stringify(asked));
