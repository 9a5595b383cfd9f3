import type { ReactNode } from 'react';

interface ChipProps {
  isOn: boolean;
  onClick(): void;
  children: ReactNode;
}

export function Chip({ isOn, onClick, children }: ChipProps): ReactNode {
  return (
    <button
      type="button"
      aria-pressed={isOn}
      onClick={onClick}
      className="h-11 max-md:grow md:px-5 whitespace-nowrap rounded-full border border-edge bg-surface px-3.5 font-medium text-sm aria-pressed:border-accent aria-pressed:bg-accent aria-pressed:text-on-accent"
    >
      {children}
    </button>
  );
}

export function Chips({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <fieldset aria-label={label} className="flex min-w-0 flex-wrap gap-2">
      {children}
    </fieldset>
  );
}
