import type { ReactNode } from 'react';
import type { TransactionView } from '../../../schemas/api/transactions.ts';
import { api, path } from '../../api/client.ts';
import type { Look } from '../../ui/button.tsx';
import { Facts } from '../../ui/card.tsx';
import { DialogButton } from '../../ui/dialog.tsx';
import { TextField } from '../../ui/fields.tsx';
import type { Values } from '../../ui/form.tsx';
import { formatEnergy, formatMoney } from '../../ui/format.ts';
import { chosenUserId, UserField } from '../pickers.tsx';

interface ActionProps {
  transaction: TransactionView;
  size?: Look['size'];
}

const NOTE = <TextField label="Note" name="note" hint="Kept in the audit log." maxLength={1000} />;

function decide(id: string, verb: string, { text, idempotencyKey }: Values, more?: object): Promise<TransactionView> {
  return api.post(path`/transactions/${id}/${verb}`, { note: text('note'), ...more }, { idempotencyKey });
}

export const proposedEnergyOf = ({ holds, energy_wh }: TransactionView): string =>
  holds.find((hold) => hold.proposed_energy_wh)?.proposed_energy_wh ?? energy_wh;

export function StopButton({ id, size }: { id: string; size?: Look['size'] }): ReactNode {
  return (
    <DialogButton
      label="Stop"
      title="Stop this charge?"
      variant="danger"
      size={size}
      isDangerous
      success="The charger is being asked to stop"
      onSubmit={() => api.post(path`/transactions/${id}/stop`)}
    >
      <p>The car stops charging, and the driver is billed for what was delivered.</p>
    </DialogButton>
  );
}

/** By moving digits, as a float would not be exact. */
function toWattHours(kilowattHours: string | undefined): string | undefined {
  if (!kilowattHours) return undefined;
  const [whole, fraction = ''] = kilowattHours.split('.');
  return String(BigInt(whole + fraction.padEnd(3, '0')));
}

function Release({ transaction, size }: ActionProps): ReactNode {
  const { id, user_id, energy_wh } = transaction;
  const release = async (values: Values) =>
    decide(id, 'release', values, {
      energy_wh: toWattHours(values.text('energy_wh')),
      user_id: await chosenUserId(values),
    });
  return (
    <DialogButton
      label="Release"
      title="Release and bill"
      variant="primary"
      size={size}
      success="Released for billing"
      onSubmit={release}
    >
      <Facts
        of={{ 'By the meter': formatEnergy(energy_wh, 3), Proposed: formatEnergy(proposedEnergyOf(transaction), 3) }}
      />
      <TextField
        label="Energy to bill (kWh)"
        name="energy_wh"
        inputMode="decimal"
        pattern="\d+(\.\d{1,3})?"
        title="A number such as 7 or 6.125"
        hint="Leave it empty to bill the proposed figure."
      />
      <UserField
        label="Payer"
        hint={
          user_id
            ? "Leave it empty to bill the tag's owner."
            : 'The tag has no owner. With no payer, nothing is billed.'
        }
      />
      {NOTE}
    </DialogButton>
  );
}

function Cancel({ transaction: { id, status }, size }: ActionProps): ReactNode {
  const label = status === 'COMPLETED' ? 'Refund' : 'Discard';
  return (
    <DialogButton
      label={label}
      title={`${label} this transaction?`}
      size={size}
      isDangerous
      success="Transaction cancelled"
      onSubmit={(values) => decide(id, 'cancel', values)}
    >
      <p>Nothing is billed, and whatever was taken goes back to the wallet. This cannot be undone.</p>
      {NOTE}
    </DialogButton>
  );
}

function Close({ transaction: { id }, size }: ActionProps): ReactNode {
  return (
    <DialogButton
      label="Close as stuck"
      size={size}
      isDangerous
      success="Transaction closed"
      onSubmit={(values) => decide(id, 'close', values)}
    >
      <p>
        It is billed at its last reading, and the charger is not told. If its stop arrives later, the bill is corrected.
      </p>
      {NOTE}
    </DialogButton>
  );
}

function Adjust({ transaction: { id, amount, currency }, size }: ActionProps): ReactNode {
  if (amount === null) return null;
  return (
    <DialogButton
      label="Adjust"
      title="Adjust the bill"
      size={size}
      success="Bill adjusted"
      onSubmit={(values) => decide(id, 'adjust', values, { amount: values.text('amount') })}
    >
      <TextField
        label={`New total (${currency})`}
        name="amount"
        type="number"
        min={0}
        step="any"
        hint="Including tax. The wallet pays or gets the difference."
        required
        defaultValue={amount}
      />
      {NOTE}
    </DialogButton>
  );
}

function Collect({ transaction: { id, unpaid, currency }, size }: ActionProps): ReactNode {
  const owed = formatMoney(unpaid?.amount, currency);
  return (
    <>
      <DialogButton
        label="Write off"
        size={size}
        isDangerous
        success="Written off"
        onSubmit={(values) => decide(id, 'write-off', values)}
      >
        <p>The {owed} that is unpaid is given up for good.</p>
        {NOTE}
      </DialogButton>
      <DialogButton
        label="Collect"
        variant="primary"
        size={size}
        success="Bill paid"
        onSubmit={(values) => decide(id, 'retry', values)}
      >
        <p>{owed} is taken from the driver's wallet now, if it can cover that.</p>
      </DialogButton>
    </>
  );
}

const Stop = ({ transaction, size }: ActionProps): ReactNode => <StopButton id={transaction.id} size={size} />;

const BY_STATUS: Partial<Record<TransactionView['status'], Record<string, (props: ActionProps) => ReactNode>>> = {
  STARTED: { Cancel },
  RUNNING: { Close, Stop },
  HELD: { Cancel, Release },
  BILLING_FAILED: { Adjust, Collect },
  COMPLETED: { Adjust, Cancel },
};

/** What an admin can do about a transaction as it stands. */
export function TransactionActions(props: ActionProps): ReactNode {
  return (
    <div className="flex flex-wrap justify-end gap-2">
      {Object.entries(BY_STATUS[props.transaction.status] ?? {}).map(([name, Action]) => (
        <Action key={name} {...props} />
      ))}
    </div>
  );
}
