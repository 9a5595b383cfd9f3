import type { V2Handler } from '../handler.ts';

/** A charger sends a contract certificate when it relies on us to validate it, which we cannot, whatever the token. */
export function refusingCertificates(authorize: V2Handler<'Authorize'>): V2Handler<'Authorize'> {
  return async (request, inbound) =>
    request.certificate || request.iso15118CertificateHashData?.length
      ? { idTokenInfo: { status: 'Invalid' }, certificateStatus: 'CertChainError' }
      : authorize(request, inbound);
}
