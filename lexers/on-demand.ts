/**
 * The one way to load a module at first use: `onDemand<typeof import('yaml')>(() => require('yaml'))`. It is for
 * modules that many runs don't need and that take 10 ms or more to load, and for the members of a list of such modules.
 */
export function onDemand<Module>(load: () => Module): () => Module {
  let loaded: { module: Module } | undefined;
  return () => (loaded ??= { module: load() }).module;
}
