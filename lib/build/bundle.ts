import { rmSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import { functionNames } from '../topology.ts';

const common: BuildOptions = { bundle: true, platform: 'node', format: 'esm', target: 'node20', logLevel: 'warning' };

function bundleFunction(name: string): Promise<unknown> {
  return build({
    ...common,
    entryPoints: { index: `lambdas/handlers/${name}.ts` },
    outdir: `dist/lambdas/${name}`,
    outExtension: { '.js': '.mjs' },
    // What a handler imports lazily stays out of its cold start.
    splitting: true,
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 500,
    // The SDK's CommonJS builds cannot be tree-shaken, and its dependencies still call require().
    mainFields: ['module', 'main'],
    banner: {
      js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
    },
  });
}

function bundleTools(): Promise<unknown> {
  return build({
    ...common,
    entryPoints: {
      kilowire: 'bin/kilowire.ts',
      cdk: 'bin/cdk.ts',
      'lambda-runtime': 'lib/local/lambda/runtime.ts',
    },
    outdir: 'dist',
    packages: 'external',
  });
}

export async function bundleAll(): Promise<void> {
  rmSync('dist/lambdas', { recursive: true, force: true });
  await Promise.all([...functionNames.map(bundleFunction), bundleTools()]);
}
