import { App, Stack } from 'aws-cdk-lib';
import { Kilowire } from '../lib/stack/kilowire.ts';
import { secretsFromContext } from '../lib/stack/secrets.ts';

const app = new App();
const stack = new Stack(app, 'Kilowire');
new Kilowire(stack, 'Kilowire', {
  currency: app.node.tryGetContext('currency'),
  alertEmail: app.node.tryGetContext('alertEmail'),
  secrets: secretsFromContext(stack),
});
app.synth();
