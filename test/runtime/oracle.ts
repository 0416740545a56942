import i18next from 'i18next';
import React from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import * as reactI18next from 'react-i18next';
import ts from 'typescript';

export function resourcesOf(project) {
  const resources = {};
  for (const file of Object.keys(project.snapshot())) {
    const [, locale, namespace] = /^locales\/(.+)\/(.+?)(?<!_old)\.json$/.exec(file) ?? [];
    if (locale) (resources[locale] ??= {})[namespace] = project.json(file);
  }
  return resources;
}

export function instanceOf(resources, options = {}) {
  const instance = i18next.createInstance();
  instance.init({ resources, initAsync: false, react: { useSuspense: false }, ...options });
  return instance;
}

function transpiled(source) {
  return ts.transpileModule(source, {
    fileName: 'app.tsx',
    compilerOptions: { jsx: 'react', module: 'commonjs', target: 'es2022', esModuleInterop: true },
  }).outputText;
}

/** Runs the modules of `src`, which set i18next up themselves, and renders the `App` of src/app.tsx. */
export function renderProject(files, resources) {
  const loaded = {
    i18next: { __esModule: true, default: i18next.createInstance(), createInstance: i18next.createInstance },
    'react-i18next': reactI18next,
    react: React,
    'lodash/memoize': (fn) => fn,
  };
  const load = (name) => {
    if (!loaded[name]) {
      const code = transpiled(files[`src/${name.slice(2)}.tsx`]);
      new Function('exports', 'require', 'React', code)((loaded[name] = {}), load, React);
    }
    return loaded[name];
  };
  for (const [namespace, tree] of Object.entries(resources.en ?? {}))
    load('./i18n').default.addResourceBundle('en', namespace, tree);
  return renderToStaticMarkup(React.createElement(load('./app').App));
}

/** Compiles a module, and renders its component `App` on real i18next and react-i18next. */
export function compile(source, library = reactI18next) {
  const outputText = transpiled(source);
  return (instance, props = {}) => {
    const exports = {};
    const load = (name) => (name === 'i18next' ? { __esModule: true, default: instance } : library);
    new Function('exports', 'require', 'React', outputText)(exports, load, React);
    return renderToStaticMarkup(
      React.createElement(library.I18nextProvider, { i18n: instance }, React.createElement(exports.App, props)),
    );
  };
}
