import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';
import { type AgeMetric, SERVICE_NAME } from '../../schemas/environment.ts';
import { optionalSetting } from './environment.ts';

const USUAL_S = 60;

/** Only an unusual age is published, so that a healthy system logs nothing. */
export function publishAge(name: AgeMetric, ageS: number): void {
  if (ageS <= USUAL_S) return;
  const namespace = optionalSetting('METRICS_NAMESPACE') ?? SERVICE_NAME;
  new Metrics({ namespace, serviceName: SERVICE_NAME })
    .addMetric(name, MetricUnit.Seconds, ageS)
    .publishStoredMetrics();
}
