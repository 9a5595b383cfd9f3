import { type ReactNode, useState } from 'react';
import type { ChargerView } from '../../../schemas/api/chargers.ts';
import type { RegistrationView, RotationView } from '../../../schemas/api/registration.ts';
import { api, path } from '../../api/client.ts';
import { useGet } from '../../api/hooks.ts';
import { useGo } from '../../routing/address.ts';
import { ActionButton } from '../../ui/action-button.tsx';
import { Card } from '../../ui/card.tsx';
import { DialogButton } from '../../ui/dialog.tsx';
import { FieldRow, SelectField, TextField } from '../../ui/fields.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Credentials } from '../chargers/credentials.tsx';
import { StationField } from '../pickers.tsx';
import { announce } from './send-command.ts';

interface SectionProps {
  charger: ChargerView;
  route: string;
}

const PROFILES = [
  { value: '0', label: 'None: no password' },
  { value: '1', label: '1: password, also unencrypted' },
  { value: '2', label: '2: password over TLS' },
  { value: '3', label: '3: client certificate' },
];

function General({ charger, route }: SectionProps): ReactNode {
  const save = ({ text, number }: Values) =>
    api.patch(route, {
      station_id: text('station_id'),
      heartbeat_interval_s: number('heartbeat_interval_s'),
      command_timeout_s: number('command_timeout_s'),
      security_profile: number('security_profile'),
    });
  const seconds = { type: 'number', min: 1, required: true };
  return (
    <Card title="General">
      <Form submitLabel="Save" success="Charger saved" onSubmit={save}>
        <StationField defaultValue={charger.station_id} />
        <FieldRow>
          <TextField
            label="Heartbeat (s)"
            name="heartbeat_interval_s"
            hint="It learns this at its next boot."
            {...seconds}
            max={540}
            defaultValue={charger.heartbeat_interval_s}
          />
          <TextField
            label="Command timeout (s)"
            name="command_timeout_s"
            {...seconds}
            max={600}
            defaultValue={charger.command_timeout_s}
          />
        </FieldRow>
        <SelectField
          label="Security profile"
          name="security_profile"
          hint="The least that it must show to connect."
          options={PROFILES}
          defaultValue={String(charger.security_profile)}
        />
      </Form>
    </Card>
  );
}

function SignIn({ charger, route }: SectionProps): ReactNode {
  const [password, setPassword] = useState<string>();
  const { data: registration } = useGet<RegistrationView>(`${route}/registration`);
  const rotate = async () => {
    const rotation = await api.post<RotationView>(`${route}/rotate-password`, {}, { query: { wait: 5 } });
    setPassword(rotation.password);
    announce('New password', rotation.command);
  };
  return (
    <Card title="Connection" className="lg:row-span-2">
      <Credentials id={charger.id} password={password} />
      {registration?.password_rotation_pending && (
        <Notice>The old password stays valid until the charger uses the new one.</Notice>
      )}
      <div className="flex flex-wrap gap-2">
        <DialogButton label="Rotate password" onSubmit={rotate}>
          <p>A new password is sent to the charger over OCPP. The old one works until it signs in with the new.</p>
        </DialogButton>
        <DialogButton
          label="Set password"
          isDangerous
          success="Password set"
          onSubmit={({ text }) => api.patch(route, { password: text('password') })}
          onDone={() => setPassword(undefined)}
        >
          <p>The charger is disconnected, and stays out until somebody types this password into it.</p>
          <TextField label="Password" name="password" required minLength={8} />
        </DialogButton>
      </div>
    </Card>
  );
}

function Access({ charger: { id, disabled }, route }: SectionProps): ReactNode {
  const go = useGo();
  const { data: registration } = useGet<RegistrationView>(`${route}/registration`);
  return (
    <Card title="Access" hint={registration && `Its next boot is answered with ${registration.status}.`}>
      <div className="flex flex-wrap gap-2">
        <DialogButton
          label="Change registration"
          submitLabel="Save"
          success="Registration saved"
          onSubmit={({ text }) => api.put(`${route}/registration`, { status: text('status') })}
        >
          <SelectField
            label="Answer to its boot"
            name="status"
            hint="Only an accepted charger can start charges."
            options={['Accepted', 'Pending', 'Rejected']}
            defaultValue={registration?.status}
          />
        </DialogButton>
        {disabled ? (
          <ActionButton success="Charger enabled" run={() => api.patch(route, { disabled: false })}>
            Enable
          </ActionButton>
        ) : (
          <DialogButton
            label="Disable"
            title={`Disable ${id}?`}
            isDangerous
            success="Charger disabled"
            onSubmit={() => api.patch(route, { disabled: true })}
          >
            <p>
              It is disconnected, and refused until you enable it. Its running charges can no longer be stopped from
              here.
            </p>
          </DialogButton>
        )}
        <DialogButton
          label="Delete"
          title={`Delete ${id}?`}
          variant="danger"
          isDangerous
          success="Charger deleted"
          onSubmit={() => api.delete(route)}
          onDone={() => go('/console/chargers')}
        >
          <p>This cannot be undone. A charger that has transactions can only be disabled.</p>
        </DialogButton>
      </div>
    </Card>
  );
}

export function Settings({ charger }: { charger: ChargerView }): ReactNode {
  const props = { charger, route: path`/chargers/${charger.id}` };
  return (
    <div className="grid gap-4 lg:grid-cols-2">
      <General {...props} />
      <SignIn {...props} />
      <Access {...props} />
    </div>
  );
}
