// The same three steps as gulp tasks.
const gulp = require('gulp');
const collect = require('i18next-keyscan/collect');
const compile = require('i18next-keyscan/compile');
const updateIds = require('i18next-keyscan/ids');
const { ids } = require('./i18next-scanner.config');

const plugIns = [new collect.html(), new collect.json()];

exports.default = gulp.series(
  () =>
    gulp
      .src('src/*.html')
      .pipe(updateIds(updateIds.mergeOptions(ids, { emit: 'onChangeOnly' })))
      .pipe(gulp.dest('src')),
  () => gulp.src('src/*.{html,r.json}').pipe(collect.extract('translations.json', { plugIns })).pipe(gulp.dest('.')),
  () => gulp.src('translations.json').pipe(compile()).pipe(gulp.dest('locales')),
);
