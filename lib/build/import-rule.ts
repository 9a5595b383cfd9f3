import { posix } from 'node:path';

/** A layer may import those after it. */
const LAYERS = ['lambdas/handlers/', 'lambdas/api/', 'lambdas/ocpp/', 'lambdas/core/', 'lambdas/aws/', 'schemas/'];
const IMPORT = /(?:^(?:import|export)(\s+type)?\s[^;']*?from\s*|^import\s*|\bimport\()'(\.[^']*)'/gm;

const layerOf = (path: string): number => LAYERS.findIndex((layer) => path.startsWith(layer));

function isAllowed(from: string, to: string, isTypeOnly: boolean): boolean {
  if (to.startsWith('test/')) return false;
  if (from.startsWith('web/')) return to.startsWith('web/') || isTypeOnly;
  if (layerOf(from) >= 0) return layerOf(to) >= layerOf(from);
  return !from.startsWith('lambdas/') && !to.startsWith('web/');
}

/** The imports of one source file that run the wrong way. Biome's `noImportCycles` forbids cycles. */
export function forbiddenImports(path: string, source: string): string[] {
  return [...source.matchAll(IMPORT)]
    .map(([, type, specifier = '']) => ({ to: posix.join(posix.dirname(path), specifier), isTypeOnly: Boolean(type) }))
    .filter(({ to, isTypeOnly }) => !isAllowed(path, to, isTypeOnly))
    .map(({ to }) => `${path} may not import ${to}`);
}
