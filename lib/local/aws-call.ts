export const REGION = 'us-east-1';
export const ACCOUNT = '000000000000';
export const LOOPBACK = '127.0.0.1';
/** The only pair that the S3 emulator accepts; the others accept any. */
export const CREDENTIALS = { accessKeyId: 'S3RVER', secretAccessKey: 'S3RVER' };

/** One request from an SDK client to an emulator. */
export interface AwsCall {
  /** The function that made it, or empty for the local cloud's own. */
  caller: string;
  service: string;
  operation: string;
  input: Record<string, unknown>;
}

export interface AwsReply {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

export type Service = (call: AwsCall) => Promise<AwsReply>;

/** Sees every call, and may answer in the emulator's place: how tests count calls and inject faults. */
export type Interceptor = (call: AwsCall, proceed: () => Promise<AwsReply>) => Promise<AwsReply>;

export function awsError(status: number, type: string, message: string, more: object = {}): AwsReply {
  return { status, body: { __type: type, message, ...more }, headers: { 'x-amzn-errortype': type } };
}
