import type { ReactNode } from 'react';
import { CopyField } from '../../ui/code.tsx';

/** Chargers connect to the host that serves this page. */
export function Credentials({ id, password }: { id: string; password?: string }): ReactNode {
  return (
    <>
      <CopyField label="Server URL" value={`${location.origin.replace(/^http/, 'ws')}/ocpp`} />
      <CopyField label="Charger id and user name" value={id} />
      {password && <CopyField label="Password" value={password} />}
      <p className="text-muted text-xs">
        Most chargers add their id to the URL. If yours does not, end the URL in{' '}
        <code className="wrap-anywhere">/{encodeURIComponent(id)}</code>.
      </p>
    </>
  );
}
