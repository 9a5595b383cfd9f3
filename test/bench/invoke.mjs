// Stands in for Lambda's runtime: loads a handler, gives it one event again and again, and prints what that took.

const { url, event, warmUps, frames } = JSON.parse(process.argv[2]);
const { handler } = await import(url);
for (let count = 0; count < warmUps; count++) await handler(event);
const before = process.cpuUsage();
for (let count = 0; count < frames; count++) await handler(event);
const { user, system } = process.cpuUsage(before);
// Not maxRSS, which Linux carries over from the parent process.
const result = { cpuMs: (user + system) / 1000 / frames, memoryMb: process.memoryUsage.rss() / 2 ** 20 };
process.stdout.write(`${JSON.stringify(result)}\n`, () => process.exit());
