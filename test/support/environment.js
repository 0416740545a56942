const { TestEnvironment } = require('jest-environment-node');

/** Gives tests Node's own `require`. What that loads is compiled once in a worker, and not once for each test file. */
module.exports = class extends TestEnvironment {
  constructor(...args) {
    super(...args);
    // Tests and the product hand each other maps and sets, and tell them by their class.
    Object.assign(this.global, { requireOnce: require, Map, Set });
    // A command that runs in this process would colour its report for Jest's terminal.
    process.env.NO_COLOR = '1';
  }
};
