import type { ParserPlugin } from '@babel/parser';
import { Names } from '../../../../lexers/names';
import { PLACE_TABLE } from '../place-table';
import {
  type ConfiguredNames,
  type Destination,
  destinationOf,
  type ValuePlace,
  plainName,
  type PlaceKind,
  type PlaceName,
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
  /** By kind, by whether it is a later argument, and by name. Most names come up again and again. */
  private readonly rows: Partial<Record<PlaceKind, Map<string, PlaceRule[]>[]>> = {};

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
    const { kind, name, index = 0 } = place;
    const byIndex = (this.rows[kind] ??= []);
    const byName = (byIndex[Math.min(index, 1)] ??= new Map<string, PlaceRule[]>());
    let rows = byName.get(name);
    if (!rows) byName.set(name, (rows = this.rowsFor(place)));
    for (const row of rows) if (!row.where || row.where(place, this.names)) return row;
    return undefined;
  }

  /** Those whose kind and pattern fit, up to the first that asks for no more. */
  private rowsFor(place: PlaceName): PlaceRule[] {
    const rows: PlaceRule[] = [];
    for (const row of this.table) {
      if (!row.kinds.includes(place.kind) || row.pattern?.(place, this.names) === false) continue;
      rows.push(row);
      if (!row.where) break;
    }
    return rows;
  }

  destinationOf(place: ValuePlace): Destination {
    return destinationOf(place, this.ruleFor(place));
  }
}
