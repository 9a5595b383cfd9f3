import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { createStore, useStore } from '../store.ts';
import type { Tone } from './badge.tsx';
import { IconButton } from './button.tsx';
import { Notice } from './notice.tsx';

interface Toast {
  text: string;
  tone: Tone;
}

const toasts = createStore<Toast[]>([]);

const dismiss = (gone: Toast): void => toasts.set(toasts.get().filter((each) => each !== gone));

export function toast(text: string, tone: Tone = 'good'): void {
  const added = { text, tone };
  toasts.set([...toasts.get().filter((each) => each.text !== text), added].slice(-3));
  setTimeout(() => dismiss(added), tone === 'good' ? 5000 : 12_000);
}

export function Toasts(): ReactNode {
  return (
    <div
      aria-live="polite"
      className="fixed inset-x-4 top-4 z-50 grid gap-2 sm:top-auto sm:bottom-4 sm:left-auto sm:w-96 print:hidden"
    >
      {useStore(toasts).map((each) => (
        <div key={each.text} className="rounded-lg border shadow-lg">
          <Notice
            tone={each.tone}
            action={
              <span className="-my-1 flex">
                <IconButton icon={X} label="Dismiss" size="small" onClick={() => dismiss(each)} />
              </span>
            }
          >
            {each.text}
          </Notice>
        </div>
      ))}
    </div>
  );
}
