#!/usr/bin/env node
require('../dist/src/files/code-cache').keepCompiledCode();
require('../dist/src/hosts/cli/main').main(process.argv.slice(2), 'i18next-scanner');
