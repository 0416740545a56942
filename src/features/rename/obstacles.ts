import { group } from '../../../lexers/group';
import { type Diagnostic, error, type Place, placeId } from '../../model/diagnostics';

/** For a place that can't follow a rename. `--force` goes past it. */
export function blocked(message: string, place: Partial<Place>, ...related: Place[]): Diagnostic {
  return { ...error('rename-blocked', message, place), ...(related.length && { related }) };
}

/** The first tells the cause. */
export function oneForEachPlace(diagnostics: Diagnostic[]): Diagnostic[] {
  return [...group(diagnostics, (item) => placeId({ file: '', ...item })).values()].flatMap((here) => here.slice(0, 1));
}
