module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // Many tests wait for a child process, so no core needs to be left free.
  maxWorkers: '100%',
  testTimeout: 120_000,
  testEnvironment: '<rootDir>/test/support/environment.js',
  testSequencer: '<rootDir>/test/support/sequencer.js',
  transform: { '\\.(ts|m?js)$': '<rootDir>/test/support/transform.js' },
  // The first two are loaded once. The others are ES modules only, which Node can require and Jest can't.
  transformIgnorePatterns: [
    '/node_modules/(?!(typescript|fast-check|htmlparser2|entities|i18next-vue|dom[\\w-]+)/)',
    '<rootDir>/dist/',
  ],
};
