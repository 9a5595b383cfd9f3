import { Outlet } from '@tanstack/react-router';
import type { ReactNode } from 'react';

export default function DriverShell(): ReactNode {
  return (
    <main className="mx-auto max-w-lg p-4 text-base">
      <Outlet />
    </main>
  );
}
