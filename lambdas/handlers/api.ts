import { handle } from 'hono/aws-lambda';
import { createApp } from '../api/app.ts';
import { core } from './wiring/core.ts';

export const handler = handle(createApp(core));
