import type { ParserPlugin } from '@babel/parser';
import { group } from '../../../../lexers/group';
import { Names } from '../../../../lexers/names';
import { PLACE_TABLE } from '../place-table';
import {
  type ConfiguredNames,
  type Destination,
  destinationOf,
  type ValuePlace,
  plainName,
  type PlaceRule,
} from '../places';

/** The names that a project has configured. Plain data, since it is part of what a cached reading depends on. */
export interface VocabularyOptions extends Record<keyof ConfiguredNames, string[]> {
  /** The attributes of markup that hold keys. */
  keyAttributes: string[];
  parserPlugins: ParserPlugin[];
}

function namesOf(names: string[]): Names | undefined {
  return names.length ? new Names(names.map(plainName)) : undefined;
}

/** The table of places, with a project's names in it. */
export class Vocabulary {
  readonly keyAttributes: string[];
  private readonly names: ConfiguredNames;
  private readonly rulesByKind: Map<string, PlaceRule[]>;

  constructor(
    readonly options: VocabularyOptions,
    table = PLACE_TABLE,
  ) {
    this.keyAttributes = [...options.keyAttributes, 'data-i18n'].map((name) => name.toLowerCase());
    this.names = {
      components: namesOf(options.components),
      ignoreTags: namesOf(options.ignoreTags),
      ignoreNames: namesOf(options.ignoreNames),
      textNames: namesOf(options.textNames),
    };
    const rows = table.flatMap((rule) => rule.kinds.map((kind) => ({ ...rule, kind })));
    this.rulesByKind = group(rows, ({ kind }) => kind);
  }

  ruleFor(place: ValuePlace): PlaceRule | undefined {
    return this.rulesByKind.get(place.kind)?.find(({ pattern }) => pattern(place, this.names));
  }

  destinationOf(place: ValuePlace): Destination {
    return destinationOf(place, this.ruleFor(place));
  }
}
