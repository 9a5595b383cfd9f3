import type { V16Routing } from '../handler.ts';
import { keepAndAnswer } from '../reporting.ts';

export const v16Stored: V16Routing = {
  // We implement no vendor's extension, whatever is learnt from the stored message.
  DataTransfer: keepAndAnswer('DataTransfer', { status: 'UnknownVendorId' }),
  SecurityEventNotification: keepAndAnswer('SecurityEventNotification', {}),
};

export const v16Refused: V16Routing = {
  SignCertificate: keepAndAnswer('SignCertificate', { status: 'Rejected' }),
};
