import { core } from './wiring/core.ts';
import { worker } from './wiring/worker.ts';

export const handler = worker(core, []);
