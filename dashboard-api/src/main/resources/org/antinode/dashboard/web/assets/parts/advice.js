// Retuning advice: the work order in words, and the response before and after it.
import {html, nothing} from 'lit';
import {chart} from '../chart/chart.js';
import {prose} from '../figures.js';
import {FREQUENCY_AXIS} from './spectrum.js';
import {caption} from './widgets.js';

const RESPONSE_AXIS = {label: 'Acceleration for each kN', unit: 'm/s²', fromZero: true};

/** `after` names the changed curve. Guidance that is only words, such as an inspection, has no curves. */
export function curves(guidance, damper, after = 'After') {
  if (!guidance?.basis) return nothing;
  const {frequencies: x, before, after: changed} = guidance.basis.curves;
  const perKilonewton = values => values.map(value => 1000 * value);
  const series = [
    {label: 'Before', colour: 'series-1', x, y: perKilonewton(before), width: 2, dashed: true},
    {id: 'after', label: after, colour: 'series-0', x, y: perKilonewton(changed), width: 2},
  ];
  return html`<div>
    ${chart({title: `Response before and after changing ${damper.name}`, x: FREQUENCY_AXIS, y: RESPONSE_AXIS, series, size: 'tall'})}
    ${caption('How much the structure moves under a steady rhythm at each frequency. Lower is better.')}
  </div>`;
}

export const workOrder = guidance => html`<p class="order">${prose(guidance.summary)}</p>`;

/** Advice with nothing to press, for a report. */
export const adviceOnPaper = damper =>
  damper.recommendation
    ? html`<div class="pair advice">
        <div class="stack">
          <h4>What to do</h4>
          ${workOrder(damper.recommendation)}
        </div>
        ${curves(damper.recommendation, damper)}
      </div>`
    : nothing;
