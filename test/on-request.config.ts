import { defineConfig } from 'vitest/config';
import everyday from '../vitest.config.ts';

/** For what `npm test` leaves out, since it needs the registry or writes into the source tree. */
export default defineConfig({
  test: {
    env: everyday.test.env,
    expect: everyday.test.expect,
    include: ['test/**/*.run.ts'],
    testTimeout: 180_000,
    hookTimeout: 600_000,
  },
});
