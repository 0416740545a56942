#!/usr/bin/env node
require('../dist/src/hosts/cli/main').main(process.argv.slice(2), 'i18next-scanner');
