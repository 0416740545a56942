/**
 * The one way to load a module at first use: `onDemand<typeof import('yaml')>(() => require('yaml'))`. It is for
 * modules that most runs don't need, and that take a twentieth of a small run or more to load.
 */
export function onDemand<Module>(load: () => Module): () => Module {
  let module: Module | undefined;
  return () => (module ??= load());
}
