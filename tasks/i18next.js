module.exports = require('../dist/src/compat/scanner/grunt').registerTask;
