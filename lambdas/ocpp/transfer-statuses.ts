import type { LogStatus } from '../../schemas/items/diagnostics.ts';
import type { UpdateStatus } from '../../schemas/items/firmware.ts';
import type { Inbound } from '../core/context.ts';
import { recordLogStatus } from '../core/diagnostics/requests.ts';
import { recordFirmwareStatus } from '../core/firmware/reports.ts';

// The words of every version. `Idle` is in neither table: it only answers a TriggerMessage.

const FIRMWARE_STATUSES = new Map<string, UpdateStatus>([
  ['DownloadScheduled', 'PENDING'],
  ['Downloading', 'DOWNLOADING'],
  ['DownloadPaused', 'DOWNLOADING'],
  ['Downloaded', 'DOWNLOADED'],
  ['SignatureVerified', 'DOWNLOADED'],
  ['InstallScheduled', 'DOWNLOADED'],
  ['Installing', 'INSTALLING'],
  ['InstallRebooting', 'INSTALLING'],
  ['Installed', 'INSTALLED'],
  ['DownloadFailed', 'DOWNLOAD_FAILED'],
  ['InvalidSignature', 'INSTALLATION_FAILED'],
  ['InstallVerificationFailed', 'INSTALLATION_FAILED'],
  ['InstallationFailed', 'INSTALLATION_FAILED'],
]);

const LOG_STATUSES = new Map<string, LogStatus>([
  ['Uploading', 'UPLOADING'],
  ['Uploaded', 'UPLOADED'],
  ['UploadFailed', 'FAILED'],
  ['UploadFailure', 'FAILED'],
  ['BadMessage', 'FAILED'],
  ['NotSupportedOperation', 'FAILED'],
  ['PermissionDenied', 'FAILED'],
  ['AcceptedCanceled', 'FAILED'],
]);

type StatusHandler = (
  request: { status?: string; requestId?: number },
  inbound: Inbound,
) => Promise<Record<string, never>>;

/** FirmwareStatusNotification and SignedFirmwareStatusNotification, which differ only in their words. */
export const firmwareStatusNotification: StatusHandler = async ({ status: reported = '', requestId }, inbound) => {
  const status = FIRMWARE_STATUSES.get(reported);
  if (status) await recordFirmwareStatus(inbound, { reported, status, requestId });
  return {};
};

/** LogStatusNotification and DiagnosticsStatusNotification. */
export const logStatusNotification: StatusHandler = async ({ status: reported = '', requestId }, inbound) => {
  const status = LOG_STATUSES.get(reported);
  if (status) await recordLogStatus(inbound, { reported, status, requestId });
  return {};
};
