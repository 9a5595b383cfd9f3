import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App, Stack, Validations } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { AwsSolutionsChecks } from 'cdk-nag';

const FLAGS = {
  ...JSON.parse(readFileSync('cdk.json', 'utf8')).context,
  'aws:cdk:disable-asset-staging': true,
  '@aws-cdk/core:failSynthOnValidationErrors': false,
};

function findingsIn(reportFile) {
  if (!existsSync(reportFile)) return [];
  return JSON.parse(readFileSync(reportFile, 'utf8'))
    .pluginReports.flatMap(({ violations }) => violations)
    .flatMap(({ ruleName, description, violatingConstructs }) =>
      violatingConstructs.map(({ constructPath }) => `${ruleName} at ${constructPath}: ${description}`),
    );
}

/** Gives the template, and every finding of CloudFormation's validation and of cdk-nag that is not acknowledged. */
export function synthesise(context, fill) {
  const outdir = mkdtempSync(join(tmpdir(), 'kilowire-synth-'));
  try {
    const app = new App({ outdir, context: { ...FLAGS, ...context } });
    const stack = new Stack(app, 'Kilowire');
    fill(stack);
    Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
    const template = Template.fromJSON(app.synth().getStackArtifact(stack.artifactId).template);
    return { template, findings: findingsIn(join(outdir, 'validation-report.json')) };
  } finally {
    rmSync(outdir, { recursive: true, force: true });
  }
}
