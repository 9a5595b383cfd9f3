import type { Protocol } from '../../schemas/ocpp/protocol.ts';

/** 2.x's names. */
export type ErrorCode =
  | 'NotImplemented'
  | 'NotSupported'
  | 'InternalError'
  | 'SecurityError'
  | 'FormatViolation'
  | 'PropertyConstraintViolation'
  | 'OccurrenceConstraintViolation'
  | 'RpcFrameworkError'
  | 'MessageTypeNotSupported';

/** 1.6 misspells two codes, which its errata say not to correct, and has none for a broken frame. */
const V16_CODES: Partial<Record<ErrorCode, string>> = {
  FormatViolation: 'FormationViolation',
  OccurrenceConstraintViolation: 'OccurenceConstraintViolation',
  RpcFrameworkError: 'FormationViolation',
};

export function codeIn(protocol: Protocol, code: ErrorCode): string {
  return (protocol === 'ocpp1.6' && V16_CODES[code]) || code;
}

/** Thrown by a handler to answer with a CALLERROR. */
export class CallError extends Error {
  override name = 'CallError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, description: string) {
    super(description);
    this.code = code;
  }
}

/** For the few fields without which a message means nothing. */
export function need<T>(value: T | undefined, field: string): T {
  if (value === undefined) throw new CallError('OccurrenceConstraintViolation', `${field} is missing or unreadable`);
  return value;
}
