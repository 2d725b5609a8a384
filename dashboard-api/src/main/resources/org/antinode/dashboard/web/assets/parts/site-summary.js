// A whole site in one sentence.
import {html} from 'lit';
import {count} from '../figures.js';
import {icon} from './widgets.js';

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
  const alarm = zones.some(zone => zoneTone(zone) === 'grave') ? 'grave' : 'bad';
  if (attention === 1) return summary(alarm, `${zones.find(zone => zone.status === 'attention').name} needs attention`);
  if (attention > 1) return summary(alarm, `${attention} zones need attention`);
  if (isNew(zones)) return summary('unknown', 'Waiting for the first samples');
  if (silent > 0) return summary('unknown', `${count(silent, 'zone')} cannot be judged now`);
  const advised = zones.some(zone => zone.dampers.some(damper => damper.recommendation?.state === 'proposed'));
  return summary('good', advised ? 'Nothing urgent needs doing' : 'Nothing needs doing');
}

export const isNew = zones => zones.every(zone => zone.sensors.every(sensor => !sensor.state));

export const WORST_FIRST = ['grave', 'bad', 'unknown', 'good'];

export function zoneTone({status, alerts}) {
  if (status === 'attention') return alerts.some(alert => alert.severity === 'critical') ? 'grave' : 'bad';
  return status === 'ok' ? 'good' : 'unknown';
}

export const summaryHeading = ({tone, words, detail}) =>
  html`<div class="summary ${tone}">
    ${icon(tone)}
    <div role="status">
      <h1>${words}</h1>
      <p class="muted">${detail}</p>
    </div>
  </div>`;
