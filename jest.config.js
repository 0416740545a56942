const compilerOptions = {
  module: 'commonjs',
  target: 'es2023',
  allowJs: true,
  isolatedModules: true,
  esModuleInterop: true,
  rootDir: '.',
};

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // Most tests wait for a child process, so no core needs to be left free.
  maxWorkers: '100%',
  testTimeout: 120_000,
  transform: { '\\.(ts|m?js)$': ['ts-jest', { tsconfig: compilerOptions, diagnostics: false }] },
  // These are ES modules only, which Node can require and Jest can't.
  transformIgnorePatterns: [
    '/node_modules/(?!(htmlparser2|entities|i18next-vue|magic-string|dom[\\w-]+)/)',
    '<rootDir>/dist/',
  ],
};
