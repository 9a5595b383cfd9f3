import { App, Stack } from 'aws-cdk-lib';
import { Kilowire } from '../lib/stack/kilowire.ts';

const app = new App();
new Kilowire(new Stack(app, 'Kilowire'), 'Kilowire', { currency: app.node.tryGetContext('currency') });
app.synth();
