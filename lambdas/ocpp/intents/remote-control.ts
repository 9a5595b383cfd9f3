import { type Translator, v2Call, v16Call } from './call.ts';

export const remoteStart: Translator<'remoteStart'> = ({ connectorId, idTag, remoteStartId }, protocol) =>
  protocol === 'ocpp1.6'
    ? v16Call('RemoteStartTransaction', { connectorId, idTag })
    : v2Call('RequestStartTransaction', {
        evseId: connectorId,
        remoteStartId,
        idToken: { idToken: idTag, type: 'Central' },
      });

export const remoteStop: Translator<'remoteStop'> = ({ reference }, protocol) =>
  protocol === 'ocpp1.6'
    ? v16Call('RemoteStopTransaction', { transactionId: Number(reference) })
    : v2Call('RequestStopTransaction', { transactionId: reference });
