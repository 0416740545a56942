import { Module } from '../syntax/module';
import { parseProgram } from '../syntax/parse';

/** How much source stays parsed between files. Constants and types come from the same few modules. */
const MAX_KEPT_CHARACTERS = 400_000;

/** The one that was used last comes last. */
const kept = new Map<string, Module>();
let keptCharacters = 0;
/** That of the file that was lexed last, which lint may read next. */
let lexed: Module | undefined;

function forget(module: Module | undefined): void {
  if (module && kept.delete(module.file)) keptCharacters -= module.source.length;
}

/** It is parsed unless its tree is kept. */
export function moduleOf(file: string, source: string): Module {
  const module = kept.get(file);
  return module?.source === source ? module : new Module(file, source, parseProgram(source, file));
}

/** For a module that is likely to be asked for again. Keeping all would slow the garbage collector down. */
export function keep(module: Module): Module {
  forget(kept.get(module.file));
  kept.set(module.file, module);
  keptCharacters += module.source.length;
  for (const oldest of kept.values()) {
    if (keptCharacters <= MAX_KEPT_CHARACTERS) break;
    forget(oldest);
  }
  return module;
}

export function noteLexed(module: Module): void {
  lexed = module.source.length <= MAX_KEPT_CHARACTERS ? module : undefined;
}

/** The module of a file that has just been lexed, if that took parsing. It is given once. */
export function takeLexed(file: string, source: string): Module | undefined {
  const module = lexed;
  lexed = undefined;
  return module?.file === file && module.source === source ? module : undefined;
}
