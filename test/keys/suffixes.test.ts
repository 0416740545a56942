import { parseId } from '../../src/keys/suffixes';

it.each([
  ['n_few', {}, { stem: 'n', suffix: '_few', kind: 'cardinal', category: 'few' }],
  ['n_ordinal_two', {}, { stem: 'n', suffix: '_ordinal_two', kind: 'ordinal', category: 'two' }],
  ['n--one', { pluralSeparator: '--' }, { stem: 'n', suffix: '--one', kind: 'cardinal', category: 'one' }],
  ['n_one', { pluralSeparator: false }, { stem: 'n', suffix: '_one', kind: 'cardinal', category: 'one' }],
  ['n_plural', { pluralSeparator: '-' }, { stem: 'n', suffix: '_plural', kind: 'cardinal' }],
  ['n_2', { compatibilityJSON: 'v3' }, { stem: 'n', suffix: '_2', kind: 'cardinal' }],
  ['n_male_one', {}, { stem: 'n_male', suffix: '_one', kind: 'cardinal', category: 'one', context: 'male' }],
  ['n#very_old', { contextSeparator: '#' }, { stem: 'n#very_old', suffix: '', context: 'very_old' }],
])('takes %s apart under %j', (id, options, expected) => {
  expect(parseId(id, options, 'n')).toEqual(expected);
});

it.each([
  ['hello_everyone', {}],
  ['step_2', {}],
  ['step_12', { compatibilityJSON: 'v3' }],
  ['n_one', { pluralSeparator: '-' }],
  ['n_one', { messageFormat: 'icu' }],
])('finds no plural in %s under %j', (id, options) => {
  expect(parseId(id, options)).toEqual({ stem: id, suffix: '' });
});
