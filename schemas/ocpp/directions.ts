import { isAction } from './catalogue.ts';
import type { Protocol } from './protocol.ts';

/** The official schemas do not say who sends an action. An action's sender is the same in every version. */
const SENT_BY_CHARGERS = new Set([
  'Authorize',
  'BatterySwap',
  'BootNotification',
  'ClearedChargingLimit',
  'ClosePeriodicEventStream',
  'DataTransfer',
  'DiagnosticsStatusNotification',
  'FirmwareStatusNotification',
  'Get15118EVCertificate',
  'GetCertificateChainStatus',
  'GetCertificateStatus',
  'Heartbeat',
  'LogStatusNotification',
  'MeterValues',
  'NotifyChargingLimit',
  'NotifyCustomerInformation',
  'NotifyDERAlarm',
  'NotifyDERStartStop',
  'NotifyDisplayMessages',
  'NotifyEVChargingNeeds',
  'NotifyEVChargingSchedule',
  'NotifyEvent',
  'NotifyMonitoringReport',
  'NotifyPeriodicEventStream',
  'NotifyPriorityCharging',
  'NotifyReport',
  'NotifySettlement',
  'OpenPeriodicEventStream',
  'PublishFirmwareStatusNotification',
  'PullDynamicScheduleUpdate',
  'ReportChargingProfiles',
  'ReportDERControl',
  'ReservationStatusUpdate',
  'SecurityEventNotification',
  'SignCertificate',
  'SignedFirmwareStatusNotification',
  'StartTransaction',
  'StatusNotification',
  'StopTransaction',
  'TransactionEvent',
  'VatNumberValidation',
]);

export function isSentByCharger(protocol: Protocol, action: string): boolean {
  return isAction(protocol, action) && SENT_BY_CHARGERS.has(action);
}

export function isSentToCharger(protocol: Protocol, action: string): boolean {
  return isAction(protocol, action) && (action === 'DataTransfer' || !SENT_BY_CHARGERS.has(action));
}
