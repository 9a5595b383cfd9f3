/** A module that each function's thread imports before its bundle, and what it finds in `workerData.preload.data`. */
export interface Preload {
  url: string;
  data?: unknown;
}

export interface RuntimeData {
  name: string;
  bundleUrl: string;
  timeoutMs: number;
  preload?: Preload;
}

/** Events and results cross as JSON text, as they do on Lambda. */
export interface Invocation {
  id: number;
  event: string;
}

export type Outcome = { id: number; result: string } | { id: number; error: { message: string; stack?: string } };
