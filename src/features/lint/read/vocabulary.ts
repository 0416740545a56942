import type { ParserPlugin } from '@babel/parser';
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
  /** The rows whose kind and pattern fit. Most names come up again and again. */
  private readonly rowsByName = new Map<string, PlaceRule[]>();

  constructor(
    readonly options: VocabularyOptions,
    private readonly table = PLACE_TABLE,
  ) {
    this.keyAttributes = [...options.keyAttributes, 'data-i18n'].map((name) => name.toLowerCase());
    this.names = {
      components: namesOf(options.components),
      ignoreTags: namesOf(options.ignoreTags),
      ignoreNames: namesOf(options.ignoreNames),
      textNames: namesOf(options.textNames),
    };
  }

  ruleFor(place: ValuePlace): PlaceRule | undefined {
    const { kind, name, index } = place;
    const key = `${kind} ${index} ${name}`;
    let rows = this.rowsByName.get(key);
    if (!rows) {
      rows = this.table.filter(({ kinds, pattern }) => kinds.includes(kind) && (pattern?.(place, this.names) ?? true));
      this.rowsByName.set(key, rows);
    }
    return rows.find(({ where }) => where?.(place, this.names) ?? true);
  }

  destinationOf(place: ValuePlace): Destination {
    return destinationOf(place, this.ruleFor(place));
  }
}
