import type { Node } from '../../../lexers/javascript/syntax/nodes';
import { tryParseExpression } from '../../../lexers/javascript/syntax/parse';
import type { Plurals } from '../../keys/plurals';

function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** A test that `subject` is one of these ascending numbers. */
function isOneOf(subject: string, numbers: number[]): string {
  const tests = numbers
    .filter((first) => !numbers.includes(first - 1))
    .map((first) => {
      const last = numbers.find((number) => number >= first && !numbers.includes(number + 1));
      return first === last ? `${subject}==${first}` : `(${subject}>=${first} && ${subject}<=${last})`;
    });
  return tests.join(' || ');
}

/**
 * gettext's `Plural-Forms` for i18next's forms. Intl doesn't tell its rules, so they are read off its answers:
 * most go by the last digit, some by the last two, and a few name single numbers or the millions.
 */
export function pluralFormula(plurals: Plurals): string {
  const forms = plurals.formsOf('cardinal');
  const indexOf = (count: number): number => forms.indexOf(plurals.formFor(count, 'cardinal'));
  const byLastTwo = (count: number): number => indexOf(2100 + (count % 100));
  const byLast = (count: number): number => byLastTwo(30 + (count % 10));
  const rest = byLast(7);
  const branches = (subject: string, length: number, own: typeof indexOf, broader: typeof indexOf): string[] =>
    range(forms.length).flatMap((index) => {
      const numbers = range(length).filter((count) => own(count) === index && broader(count) !== index);
      return numbers.length ? [`${isOneOf(subject, numbers)} ? ${index} : `] : [];
    });
  const chain = [
    ...branches('n', 100, indexOf, byLastTwo),
    indexOf(1e6) === byLastTwo(0) ? '' : `n!=0 && n%1000000==0 ? ${indexOf(1e6)} : `,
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

/**
 * For each of i18next's forms, its index among a file's. A translation tool may have put in a header of its own,
 * with other forms or another order. NaN for a form that the file doesn't have.
 */
export function formIndexes(plurals: Plurals, header: string | undefined): number[] {
  const forms = plurals.formsOf('cardinal');
  const formula = tryParseExpression(/\bplural\s*=([^;]{1,5000})/.exec(header ?? '')?.[1] ?? '');
  if (Number.isNaN(valueOf(formula, 1))) return range(forms.length);
  const samples = forms.map((form) => plurals.sampleOf(form, 'cardinal'));
  const indexes = samples.map((sample) => (Number.isInteger(sample) ? valueOf(formula, sample) : NaN));
  // gettext counts in whole numbers, so a form for fractions is the one that no number selects.
  const spare = range(Number(/nplurals\s*=\s*(\d)/.exec(header ?? '')?.[1] ?? 0)).find(
    (index) => !indexes.includes(index),
  );
  return indexes.map((index) => (Number.isNaN(index) ? (spare ?? NaN) : index));
}
