module.exports = {
  roots: ['<rootDir>/test'],
  transform: { '\\.[jt]s$': '<rootDir>/test/rig/transform.cjs' },
  // dist/ is tested as built; change-case ships as ES modules only.
  transformIgnorePatterns: ['<rootDir>/dist/', '/node_modules/(?!change-case/)'],
  testTimeout: 60_000,
  maxWorkers: '100%',
};
