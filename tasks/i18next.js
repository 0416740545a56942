module.exports = require('../dist/src/hosts/grunt').registerTask;
