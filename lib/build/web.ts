import { resolve } from 'node:path';

/** Vite is imported here, so that a build that finds the web app fresh does not wait for it. */
export async function bundleWeb(): Promise<void> {
  // Under a test runner's NODE_ENV, React's development build would be shipped.
  process.env.NODE_ENV = 'production';
  const [{ build }, react, tailwind] = await Promise.all([
    import('vite'),
    import('@vitejs/plugin-react'),
    import('@tailwindcss/vite'),
  ]);
  await build({
    configFile: false,
    root: resolve('web'),
    logLevel: 'error',
    plugins: [react.default(), tailwind.default()],
    build: { outDir: resolve('dist/web'), emptyOutDir: true, reportCompressedSize: false },
  });
}
