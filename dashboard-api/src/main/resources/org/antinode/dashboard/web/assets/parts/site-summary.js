// A whole site in one sentence.
import {count} from '../figures.js';

/** The tone, the sentence, and the count of zones in each state. */
export function siteSummary(zones) {
  const having = status => zones.filter(zone => zone.status === status).length;
  const [attention, silent, fine] = ['attention', 'no-data', 'ok'].map(having);
  const detail = [
    attention && `${attention} with an alert`,
    silent && `${silent} that cannot be judged now`,
    fine && `${fine} with no alert`,
  ]
    .filter(Boolean)
    .join(', ');
  const summary = (tone, words) => ({tone, words, detail: `${count(zones.length, 'zone')}: ${detail}`});
  if (attention === 1) return summary('bad', `${zones.find(zone => zone.status === 'attention').name} needs attention`);
  if (attention > 1) return summary('bad', `${attention} zones need attention`);
  if (isNew(zones)) return summary('unknown', 'Waiting for the first samples');
  if (silent > 0) return summary('unknown', `${count(silent, 'zone')} cannot be judged now`);
  return summary('good', 'Nothing needs doing');
}

export const isNew = zones => zones.every(zone => zone.sensors.every(sensor => !sensor.state));
