import type { ReactNode } from 'react';
import { type ActionOptions, useAction } from '../api/hooks.ts';
import { Button, type Look } from './button.tsx';

interface ActionButtonProps<Result> extends Look, ActionOptions<Result> {
  run(): Promise<Result>;
  disabled?: boolean;
  children: ReactNode;
}

/** Acts at once. What interrupts a charge, moves money or cannot be undone takes a DialogButton. */
export function ActionButton<Result>({ run, success, onDone, ...button }: ActionButtonProps<Result>): ReactNode {
  const { mutate, isPending } = useAction(run, { success, onDone });
  return <Button {...button} isBusy={isPending} onClick={() => mutate()} />;
}
