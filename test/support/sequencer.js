const { default: Sequencer } = require('@jest/test-sequencer');

/** Small files that take long. Jest would start them last, and one worker would end alone. */
const SLOW = /[\\/](?:projects|released|files|faults|load|eslint|budget|reporters|properties)\.test\.ts$/;

module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => SLOW.test(b.path) - SLOW.test(a.path));
  }
};
