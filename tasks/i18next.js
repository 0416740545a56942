module.exports = require('../dist/src/cli/grunt').registerTask;
