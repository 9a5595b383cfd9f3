import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { checkPage, describeInBrowser, PHONE, signIn, useBrowser } from '../support/browser.ts';
import { useSystem } from '../support/system.ts';

describeInBrowser('the web app', () => {
  const system = useSystem();
  const browser = useBrowser(system);

  test('a sign-in returns to the address that was asked for, and the page follows the fleet', async () => {
    const site = await system.site();
    const page = await browser.open(`/console?q=${site.id}`);
    await checkPage(page, 'sign-in');
    await signIn(page, 'Operator');
    expect(page.url()).toBe(`${system.webUrl}console?q=${site.id}`);
    await page.getByText('Live', { exact: true }).waitFor();
    await system.connect(site);
    await page.getByRole('cell', { name: 'Connected', exact: true }).waitFor();
    await checkPage(page, 'shell');
  });

  test('a driver downloads under 200 KB of compressed script for the first screen', async () => {
    const page = await browser.open('/', { as: 'Driver', viewport: PHONE });
    await page.waitForLoadState('networkidle');
    const names = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    const scripts = [...new Set(names.filter((name) => name.endsWith('.js')))];
    const sizes = await Promise.all(
      scripts.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length),
    );
    const total = sizes.reduce((sum, size) => sum + size, 0);
    expect(total).toBeGreaterThan(50_000);
    expect(total).toBeLessThan(200_000);
  });
});
