import Module from 'node:module';

// Node 22 keeps compiled modules from run to run, but only those that load after this call.
(Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
