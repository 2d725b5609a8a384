// One damper: the verdict in plain words first, then the engineer's evidence.
import {html, nothing} from 'lit';
import {chart} from '../chart/chart.js';
import {amount, hertz, interval, percent, percentInterval, prose, UNKNOWN, wholePercent, Z95} from '../figures.js';
import {ago, now, seconds} from '../time.js';
import {densities, densityAxis, FREQUENCY_AXIS} from './spectrum.js';
import {badge, caption, meter, notice, table} from './widgets.js';

const OLD_VERDICT = 3600;

const STATES = {
  ok: ['good', 'Working'],
  detuned: ['bad', 'Out of tune'],
  locked: ['bad', 'Locked'],
  underdamped: ['bad', 'Too little damping'],
  overdamped: ['bad', 'Too much damping'],
};

const EVIDENCE = {
  'mass-sensor': 'From a sensor on the mass and one beside it.',
  'floor-only': 'From a sensor on the structure alone.',
  group: 'From a sensor on the structure alone, which judges the dampers on this mode as a group.',
};

/** The tone and the words of a damper's state. */
export const damperState = damper => STATES[damper.state] ?? ['unknown', 'Cannot tell yet'];

const unconfirmed = damper => damper.confirmed === false && damperState(damper)[0] === 'bad';

/** A damper's effectiveness in a few words, with the verdict's age once that is no longer the present. */
export function damperGist(damper, zone) {
  if (damper.state === 'unknown') return '';
  const judged = seconds(damper.judgedAt);
  const old = now() - judged > OLD_VERDICT || zone.sensors.every(sensor => sensor.stale);
  return [
    damper.effectiveness != null && `${wholePercent(damper.effectiveness)} effective`,
    unconfirmed(damper) && 'not confirmed yet',
    old && `judged ${ago(judged)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function effectiveness(damper, threshold) {
  if (damper.effectiveness == null) return nothing;
  const half = Z95 * (damper.effectivenessSd ?? 0);
  return html` <div class="effectiveness">
    <p>
      <span class="figure">${wholePercent(damper.effectiveness)}</span>
      <span class="muted"
        >effective${half >= 0.005 ? ` (± ${wholePercent(half)})` : ''}; ${percent(threshold)} is needed</span
      >
    </p>
    ${meter(damperState(damper)[0], damper.effectiveness, threshold)}
    ${caption('Effectiveness is the damping that it adds, as a share of what its best tuning would add.')}
  </div>`;
}

function figures(damper, mode) {
  const {design} = damper;
  const usAtSource = design?.usUnits;
  const rows = [
    [
      'Damper frequency',
      interval(damper.frequency, damper.frequencySd, 'Hz'),
      hertz(design?.frequency),
      hertz(damper.bestFrequency),
    ],
    [
      'Damper damping',
      percentInterval(damper.damping, damper.dampingSd),
      percent(design?.damping),
      percent(damper.bestDamping),
    ],
    [
      'Bare structure frequency',
      interval(damper.floorFrequency, damper.floorFrequencySd, 'Hz'),
      hertz(mode?.frequency),
    ],
    ['Bare structure damping', percentInterval(damper.floorDamping, damper.floorDampingSd), percent(mode?.damping)],
    ['Effective damping', percent(damper.effectiveDamping)],
    ['Stroke, RMS', amount(damper.stroke, 'length', {usAtSource})],
    ['Moving mass', amount(damper.mass, 'mass', {usAtSource, digits: 4})],
    ['Mass ratio', percent(damper.massRatio)],
  ].filter(row => row.slice(1).some(cell => cell !== UNKNOWN));
  const columns = ['Quantity', 'Measured', 'Design', 'Best'].map((heading, i) => [heading, row => row[i]]);
  return html` <div>
    <h4>Figures</h4>
    ${table(`Figures of ${damper.name}`, columns, rows)}
    ${caption(`${damper.state === 'unknown' ? '' : (EVIDENCE[damper.evidence] ?? '')} Each ± is a 95 % interval. Best is the tuning that would add most damping.`)}
  </div>`;
}

function fitChart({fit, name}) {
  const x = fit?.frequency;
  const series = !fit
    ? []
    : [
        {label: 'Measured', colour: 'faint', x, y: densities(fit.measured), width: 1},
        {label: 'Fitted', colour: 'series-0', x, y: densities(fit.fitted), width: 2},
        {label: 'Ideal', colour: 'series-2', x, y: densities(fit.ideal), width: 2, dashed: true},
      ];
  const empty =
    "The structure's spectrum could not be fitted for this verdict. That takes quiet time or a few heel drops.";
  return html` <div>
    <h4>The structure's response</h4>
    ${chart({title: `Measured, fitted and ideal spectra of ${name}`, x: FREQUENCY_AXIS, y: densityAxis(), series, empty, size: 'tall'})}
    ${fit ? caption('Ideal is what the same load would cause with the damper at its best tuning.') : nothing}
  </div>`;
}

/** The verdict, and how sure it is. */
export function damperVerdict(damper, zone) {
  const unsure = damper.unsure && damper.unsure !== damper.reason;
  return html`<p class="reason">${prose(damper.reason)}</p>
    ${effectiveness(damper, zone.threshold)}
    ${unconfirmed(damper) ? notice('note', 'This fault is not confirmed yet. An alert is raised if it lasts.') : nothing}
    ${unsure ? notice('note', html`<b>The last sound verdict stands, because the latest analysis could not tell.</b> ${prose(damper.unsure)}`) : nothing}`;
}

export function damperEvidence(damper, zone) {
  const mode = zone.designModes.find(each => each.id === damper.design?.mode);
  return html`<div class="pair evidence">${figures(damper, mode)}${fitChart(damper)}</div>`;
}

export const judgedAgo = damper =>
  damper.judgedAt && damper.state !== 'unknown' ? `Judged ${ago(seconds(damper.judgedAt))}` : nothing;

/** All of a damper in one card, with `advice` between its verdict and its evidence. */
export const damperCard = (damper, zone, {advice = /** @type {unknown} */ (nothing)} = {}) =>
  html` <section class="card damper">
    <header>
      <h3>${damper.name}</h3>
      ${badge(...damperState(damper))}
    </header>
    <div class="stack">${damperVerdict(damper, zone)}</div>
    ${advice} ${damperEvidence(damper, zone)}
  </section>`;
