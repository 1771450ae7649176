const project = (name) => ({
  displayName: name,
  testMatch: [`<rootDir>/test/${name}/**/*.test.js`],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': '<rootDir>/test/support/strip-types.js' },
  modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/templates', '/fixtures/'],
});

const inLab = (name) => ({ ...project(name), globalSetup: '<rootDir>/test/support/require-lab.js' });

export default {
  // A limit on hangs, not a measure of speed: seven builds with real toolchains may share one core.
  testTimeout: 300_000,
  projects: [project('unit'), inLab('e2e'), inLab('slow')],
};
