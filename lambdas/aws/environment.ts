import type { Variable } from '../../schemas/environment.ts';

export function setting(name: Variable): string {
  const value = process.env[name];
  if (!value) throw new Error(`The environment variable ${name} is not set`);
  return value;
}

export const optionalSetting = (name: Variable): string | undefined => process.env[name] || undefined;
