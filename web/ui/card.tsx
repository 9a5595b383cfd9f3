import type { ReactNode } from 'react';
import { NONE } from './format.ts';

interface CardProps {
  title?: string;
  hint?: ReactNode;
  actions?: ReactNode;
  /** Without padding, for a table or a map. */
  isFlush?: boolean;
  className?: string;
  children: ReactNode;
}

export function Card({ title, hint, actions, isFlush, className = '', children }: CardProps): ReactNode {
  return (
    <section className={`min-w-0 overflow-hidden rounded-xl border bg-surface ${className}`}>
      {title && (
        <div className="flex min-h-12 flex-wrap items-center justify-between gap-2 border-b px-4 py-2">
          <div className="min-w-0 flex-1 basis-32">
            <h2 className="font-semibold">{title}</h2>
            {hint && <p className="text-muted text-xs">{hint}</p>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      {isFlush ? children : <div className="flex flex-col gap-4 p-4">{children}</div>}
    </section>
  );
}

/** Labelled values. One that is `undefined` or `false` is left out; `null` shows a dash. */
export function Facts({ of }: { of: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="grid gap-2.5">
      {Object.entries(of)
        .filter(([, value]) => value !== undefined && value !== false)
        .map(([label, value]) => (
          <div key={label} className="flex items-baseline justify-between gap-4">
            <dt className="max-w-1/2 shrink-0 text-muted">{label}</dt>
            <dd className="wrap-anywhere min-w-0 text-right tabular-nums">{value ?? NONE}</dd>
          </div>
        ))}
    </dl>
  );
}

export function Stats({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-3 md:grid-cols-[repeat(auto-fit,minmax(10rem,1fr))] md:gap-4">{children}</div>
  );
}

export function Stat({ label, value, children }: { label: string; value: ReactNode; children?: ReactNode }): ReactNode {
  return (
    <div className="min-w-0 rounded-xl border bg-surface p-4">
      <p className="text-muted">{label}</p>
      <p className="wrap-anywhere mt-1 font-semibold text-xl tabular-nums tracking-tight sm:text-2xl">{value}</p>
      {children && <div className="mt-1 text-muted text-xs">{children}</div>}
    </div>
  );
}

const FILLS = { good: 'bg-good', info: 'bg-info', warn: 'bg-warn', bad: 'bg-bad' };

export function Progress(props: { label: string; fraction: number; tone?: keyof typeof FILLS }): ReactNode {
  const percent = Math.round(Math.min(1, Math.max(0, props.fraction || 0)) * 100);
  return (
    <div role="progressbar" aria-label={props.label} aria-valuenow={percent} className="h-1.5 rounded-full bg-line">
      <div
        className={`h-full rounded-full transition-[width] ${FILLS[props.tone ?? 'good']}`}
        style={{ width: `${percent}%` }}
      />
    </div>
  );
}
