import { App, Stack } from 'aws-cdk-lib';
import { propsFromContext } from '../lib/stack/context.ts';
import { Kilowire } from '../lib/stack/kilowire.ts';

const app = new App();
const stage = app.node.tryGetContext('stage');
const stack = new Stack(app, stage ? `Kilowire-${stage}` : 'Kilowire');
new Kilowire(stack, 'Kilowire', propsFromContext(stack));
app.synth();
