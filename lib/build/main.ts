import { bundleAll } from './bundle.ts';
import { generateOcppSchemas } from './generate-ocpp.ts';
import { whenStale } from './when-stale.ts';

await whenStale(async () => {
  console.error('Building Kilowire...');
  generateOcppSchemas();
  await bundleAll();
});
