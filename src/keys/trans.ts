import type { Spelling, Text } from '../../lexers/contract';
import { fieldsFromOptions, RUNTIME } from '../../lexers/options';
import { flatText } from '../../lexers/patterns';
import { type TagOptions, tagOptionsIn, withTags } from '../../lexers/trans-tags';
import type { AppOptions } from '../model/app-options';
import type { LocatedUsage } from '../model/usage';
import { predates, type Versions } from '../model/versions';
import type { App } from './app';
import { onlyKeeping } from './unmodelled';

/** The stretches of the children stand elsewhere in a text that has other tags. */
function movedTo<Spelt extends Spelling>(text: Text, of: Spelling['of'], spellings?: Spelt[]): Spelt[] | undefined {
  let end = 0;
  return spellings?.map((spelling) => {
    if (spelling.of !== of) return spelling;
    const at = flatText(text).indexOf(spelling.text, end);
    end = at + spelling.text.length;
    return { ...spelling, at };
  });
}

function withChildren(usage: LocatedUsage, options: TagOptions): LocatedUsage {
  const { children, isKeyless, hasOwnDefault } = usage.trans ?? {};
  if (children === undefined) return usage;
  const text = withTags(children, options);
  const read = { ...usage };
  if (isKeyless) Object.assign(read, { key: text, spellings: movedTo(text, 'key', read.spellings) });
  if (!hasOwnDefault && read.defaultValue !== undefined && typeof text === 'string')
    Object.assign(read, { defaultValue: text, spellings: movedTo(text, 'defaultValue', read.spellings) });
  return read;
}

/** The element's own props are stronger. A set-up has null for what only running it would tell. */
function withDefaultProps(usage: LocatedUsage, { transDefaultProps }: AppOptions): LocatedUsage {
  if (!transDefaultProps) return usage;
  const { tOptions = {}, values = {} } = transDefaultProps;
  const given = Object.entries({ ...tOptions, ...values });
  const {
    context,
    count,
    ordinal,
    options,
    variables = [],
  } = fieldsFromOptions(given.map(([name, value]) => [name, value ?? RUNTIME]));
  const isOpen = !tOptions || !values;
  return {
    ...usage,
    context: usage.context ?? context,
    count: usage.count ?? count,
    ordinal: usage.ordinal ?? ordinal,
    options: (options ?? usage.options) && { ...options, ...usage.options },
    variables: isOpen ? undefined : usage.variables?.concat(variables),
    openOptions: usage.openOptions || isOpen,
  };
}

function idOf({ key, context, count, ordinal, openOptions }: LocatedUsage): string {
  return JSON.stringify([key, context, count, ordinal, openOptions]);
}

/** What a `<Trans>` comes to under the options of its instance, and then what it keeps under those that it may have. */
export function transReadings(given: LocatedUsage, app: App, versions: Versions): LocatedUsage[] {
  const { instance, trans } = given;
  const isCounted =
    !trans?.countIn || !predates(versions, trans.countIn === 'children' ? 'countInChildren' : 'countInTOptions');
  const usage = isCounted ? given : { ...given, count: undefined, ordinal: undefined };
  const under = (options: AppOptions, isNested: boolean, stated?: TagOptions): LocatedUsage =>
    withChildren(withDefaultProps(usage, options), {
      ...tagOptionsIn(options),
      transKeepNestedBasicHtmlNodes: isNested,
      ...stated,
    });
  const main = under(
    (app.agreedFor(instance) ?? app.agreed).options,
    !predates(versions, 'nestedBasicTags'),
    trans?.stated,
  );
  // The version that was found may be another package's, so a key is kept in both ways of building it.
  const ways =
    trans?.stated?.transKeepNestedBasicHtmlNodes === undefined
      ? [true, false]
      : [trans.stated.transKeepNestedBasicHtmlNodes];
  const others = app
    .profilesOf(instance)
    .flatMap(({ options, open }) =>
      ways.map((isNested) => under(options, isNested, open.has('transKeepBasicHtmlNodesFor') ? trans?.stated : {})),
    );
  const kept = new Map(
    [...others, ...(isCounted ? [] : [{ ...main, count: true }])].map((other) => [idOf(other), other]),
  );
  kept.delete(idOf(main));
  return [main, ...[...kept.values()].map(onlyKeeping)];
}
