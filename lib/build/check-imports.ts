import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { forbiddenImports } from './import-rule.ts';

const paths = ['bin', 'lib', 'lambdas', 'schemas', 'web']
  .filter(existsSync)
  .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => `${folder}/${path}`))
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /\.tsx?$/.test(path));
const breaches = paths.flatMap((path) => forbiddenImports(path, readFileSync(path, 'utf8')));

console.log(breaches.join('\n') || `The import rule holds in ${paths.length} files.`);
process.exitCode = breaches.length ? 1 : 0;
