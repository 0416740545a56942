/** How far a value is followed: to the constants of its file, through that file's code, or into other files too. */
export enum Range {
  Constants,
  File,
  Imports,
}

/** Values are lazy and know no evaluator, so the range belongs to the question being asked. */
let current: Range = Range.Imports;

export function currentRange(): Range {
  return current;
}

export function within<Result>(range: Range, work: () => Result): Result {
  const before = current;
  if (range < before) current = range;
  try {
    return work();
  } finally {
    current = before;
  }
}

/** Computes anew only when it is asked to look further than it has. */
export function once<Result>(compute: () => Result): () => Result {
  let known: { range: Range; result: Result } | undefined;
  return () => {
    if (!known || known.range < current) known = { range: current, result: compute() };
    return known.result;
  };
}
