import { expect, test } from 'vitest';
import { forbiddenImports } from '../../../lib/build/import-rule.ts';

test.each([
  ['lambdas/core/a/b.ts', "import { x } from '../../ocpp/framing.ts';"],
  ['lambdas/aws/b.ts', "import type {\n  X,\n} from '../core/context.ts';"],
  ['lambdas/api/b.ts', "const { x } = await import('../handlers/api.ts');"],
  ['lambdas/handlers/b.ts', "export { x } from '../../lib/topology.ts';"],
  ['schemas/b.ts', "import '../lambdas/aws/log.ts';"],
  ['web/src/b.tsx', "import { Id } from '../../schemas/api/common.ts';"],
  ['lib/b.ts', "import { x } from '../test/support/system.ts';"],
])('%s may not say: %s', (path, source) => {
  expect(forbiddenImports(path, source)).toHaveLength(1);
});

test.each([
  ['lambdas/api/b.ts', "import { x } from '../core/context.ts';\nimport { Hono } from 'hono';"],
  ['lib/local/b.ts', "import { x } from '../../lambdas/core/context.ts';"],
  ['web/src/b.tsx', "import type { Id } from '../../schemas/api/common.ts';\nimport { x } from './a.ts';"],
])('%s may say: %s', (path, source) => {
  expect(forbiddenImports(path, source)).toEqual([]);
});
