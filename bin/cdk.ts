import { App, Stack } from 'aws-cdk-lib';
import { Kilowire } from '../lib/stack/kilowire.ts';
import { secretsFromContext } from '../lib/stack/secrets.ts';
import { signInFromContext } from '../lib/stack/sign-in.ts';
import { webFromContext } from '../lib/stack/web.ts';

const app = new App();
const stack = new Stack(app, 'Kilowire');
const retention = app.node.tryGetContext('journalRetentionDays');
new Kilowire(stack, 'Kilowire', {
  ...signInFromContext(stack),
  journalRetentionDays: retention && Number(retention),
  currency: app.node.tryGetContext('currency'),
  alertEmail: app.node.tryGetContext('alertEmail'),
  web: webFromContext(stack),
  secrets: secretsFromContext(stack),
});
app.synth();
