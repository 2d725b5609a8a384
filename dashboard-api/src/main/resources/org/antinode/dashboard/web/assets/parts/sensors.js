// The health of a zone's sensors.
import {html} from 'lit';
import {count, duration, hertz, quantity, UNKNOWN} from '../figures.js';
import {ago, moment, seconds} from '../time.js';
import {status, table} from './widgets.js';

const FAULTS = {
  silent: 'Silent',
  flat: 'Stuck on one value',
  clipped: 'Past its range',
  'wrong-unit': 'Unit looks wrong',
};

function health({state, stale}) {
  if (!state) return status('unknown', 'Nothing yet');
  if (state !== 'ok') return status('bad', FAULTS[state] ?? state);
  return stale ? status('unknown', 'No recent data') : status('good', 'Working');
}

function losses({state, gaps, missingSamples, repeatedSamples}) {
  if (!state) return UNKNOWN;
  const gap = gaps.reduce((newest, each) => (newest && seconds(newest.to) > seconds(each.to) ? newest : each), null);
  return (
    [
      gap && `Last gap ${duration(seconds(gap.to) - seconds(gap.from))} at ${moment(seconds(gap.from))}`,
      missingSamples && `${count(missingSamples, 'sample')} missing`,
      repeatedSamples && `${count(repeatedSamples, 'sample')} repeated`,
    ]
      .filter(Boolean)
      .join('; ') || 'None'
  );
}

export function sensorsTable(zone) {
  const place = sensor => zone.dampers.find(damper => damper.id === sensor.damper)?.name ?? 'Structure';
  return table(
    'Sensors',
    [
      ['Sensor', sensor => html`<b>${sensor.id}</b>`],
      ['Health', health],
      ['On', place],
      ['Last sample', sensor => (sensor.lastSample ? ago(seconds(sensor.lastSample)) : UNKNOWN)],
      ['Rate', sensor => hertz(sensor.rate, 5)],
      ['Axis, weighting', sensor => `${sensor.axis}, ${sensor.weighting}`],
      ['Offset', sensor => quantity(sensor.offset && Number(sensor.offset.toFixed(3)), 'm/s²')],
      ['Gaps', losses],
    ],
    zone.sensors,
  );
}
