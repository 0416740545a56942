import type { Node } from '../../../lexers/javascript/syntax/nodes';
import { tryParseExpression } from '../../../lexers/javascript/syntax/parse';
import type { Plurals } from '../../keys/plurals';

function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** A test that `subject` is one of these ascending numbers, each times `unit`. */
function isOneOf(subject: string, numbers: number[], unit: number): string {
  const tests = numbers
    .filter((first) => !numbers.includes(first - 1))
    .map((first) => {
      const last = numbers.find((number) => number >= first && !numbers.includes(number + 1)) ?? first;
      return first === last
        ? `${subject}==${first * unit}`
        : `(${subject}>=${first * unit} && ${subject}<=${last * unit})`;
    });
  return unit === 1 ? tests.join(' || ') : `n%${unit}==0 && (${tests.join(' || ')})`;
}

/**
 * gettext's `Plural-Forms` for i18next's forms. Intl doesn't tell its rules, so they are read off its answers:
 * most go by the last digit, some by the last two, and a few name single numbers, the millions, or as Cornish the thousands.
 */
export function pluralFormula(plurals: Plurals): string {
  const forms = plurals.formsOf('cardinal');
  const indexOf = (count: number): number => forms.indexOf(plurals.formFor(count, 'cardinal'));
  const byLastTwo = (count: number): number => indexOf(2100 + (count % 100));
  const byLast = (count: number): number => byLastTwo(30 + (count % 10));
  const [rest, round] = [byLast(7), byLastTwo(0)];
  const branches = (
    subject: string,
    length: number,
    own: typeof indexOf,
    broader: typeof indexOf,
    unit = 1,
  ): string[] =>
    range(forms.length).flatMap((index) => {
      const numbers = range(length).filter((count) => own(count) === index && broader(count) !== index);
      return numbers.length ? [`${isOneOf(subject, numbers, unit)} ? ${index} : `] : [];
    });
  const chain = [
    ...branches('n', 100, indexOf, byLastTwo),
    indexOf(1e6) === round ? '' : `n!=0 && n%1000000==0 ? ${indexOf(1e6)} : `,
    ...branches(
      'n%1000000',
      10,
      (count) => (count ? indexOf(count * 1e5) : round),
      () => round,
      1e5,
    ),
    ...branches(
      'n%100000',
      100,
      (count) => (count ? indexOf(2e5 + count * 1e3) : round),
      () => round,
      1e3,
    ),
    ...branches('n%100', 100, byLastTwo, byLast),
    ...branches('n%10', 10, byLast, () => rest),
  ];
  return `nplurals=${forms.length}; plural=(${chain.join('')}${rest});`;
}

const OPERATORS: Record<string, (a: number, b: number) => number | boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '/': (a, b) => Math.trunc(a / b),
  '%': (a, b) => a % b,
  '&&': (a, b) => Boolean(a && b),
  '||': (a, b) => Boolean(a || b),
};

function valueOf(node: Node | undefined, n: number): number {
  switch (node?.type) {
    case 'Identifier':
      return node.name === 'n' ? n : NaN;
    case 'NumericLiteral':
      return node.value;
    case 'UnaryExpression':
      return node.operator === '!' ? Number(!valueOf(node.argument, n)) : NaN;
    case 'ConditionalExpression':
      return valueOf(valueOf(node.test, n) ? node.consequent : node.alternate, n);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return Number(OPERATORS[node.operator]?.(valueOf(node.left, n), valueOf(node.right, n)));
    default:
      return NaN;
  }
}

/** With no formula, only the number of a file's forms tells which they are. Two are gettext's singular and plural. */
function likelyIndexes(plurals: Plurals, count: number): number[] {
  const forms = plurals.formsOf('cardinal');
  const samples = forms.map((form) => plurals.sampleOf(form, 'cardinal'));
  const whole = forms.filter((_, index) => Number.isInteger(samples[index]));
  if (count === forms.length) return range(count);
  if (count === whole.length) return forms.map((form) => (whole.includes(form) ? whole.indexOf(form) : NaN));
  if (count > 2) return forms.map(() => NaN);
  const [singular, plural] = [1, 2].map((sample) => plurals.formFor(sample, 'cardinal'));
  // A language with several plurals gets none of them from a file that has one.
  const hasOnePlural = range(200).every((sample) => [singular, plural].includes(plurals.formFor(sample, 'cardinal')));
  return forms.map((form) => (form === singular && forms.length > 1 ? 0 : hasOnePlural ? 1 : NaN));
}

/**
 * For each of i18next's forms, its index among a file's. A translation tool may have put in a header of its own,
 * with other forms or another order. NaN for a form that the file doesn't have.
 */
export function formIndexes(plurals: Plurals, header: string | undefined, count: number): number[] {
  const forms = plurals.formsOf('cardinal');
  const formula = tryParseExpression(/\bplural\s*=([^;]{1,5000})/.exec(header ?? '')?.[1] ?? '');
  if (Number.isNaN(valueOf(formula, 1))) return likelyIndexes(plurals, count);
  const samples = forms.map((form) => plurals.sampleOf(form, 'cardinal'));
  const indexes = samples.map((sample) => (Number.isInteger(sample) ? valueOf(formula, sample) : NaN));
  // gettext counts in whole numbers, so a form for fractions is the one that no number selects.
  const spare = range(Number(/nplurals\s*=\s*(\d)/.exec(header ?? '')?.[1] ?? 0)).find(
    (index) => !indexes.includes(index),
  );
  return indexes.map((index) => (Number.isNaN(index) ? (spare ?? NaN) : index));
}
