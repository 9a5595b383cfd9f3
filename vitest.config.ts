import { defineConfig } from 'vitest/config';

const STACK_TESTS = 'test/lib/stack/**/*.test.ts';

const common = {
  env: { AWS_EC2_METADATA_DISABLED: 'true' },
  maxWorkers: 3,
  testTimeout: 90_000,
  hookTimeout: 90_000,
  expect: { poll: { timeout: 30_000, interval: 50 } },
};

export default defineConfig({
  test: {
    globalSetup: 'test/support/recording-setup.ts',
    projects: [
      { test: { ...common, name: 'product', include: ['test/**/*.test.ts'], exclude: [STACK_TESTS] } },
      // Afterwards, as it holds the stack's policies against the AWS calls that the others recorded.
      {
        test: {
          ...common,
          name: 'stack',
          include: [STACK_TESTS],
          isolate: false,
          maxWorkers: 1,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
