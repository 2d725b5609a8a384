// Tries any amount of each adjustment that a damper has, on the structure as it was last measured.
import {html} from 'lit';
import {get} from '../live/api.js';

const POUND = 0.45359237;
const INCH = 0.0254;
const KIP_SECOND_PER_INCH = 175126.835;

/** The adjustments of a damper: each with its field in the API, its label, and the SI value of one unit of its input. */
export function knobs({adjust, pendulum, sandwich, usUnits}) {
  const pick = (us, si) => (usUnits ? us : si);
  const knob = (field, words, [unit, size]) => ({field, label: `${words}, ${unit}`, size, step: 'any'});
  return [
    adjust.plate != null && {field: 'plates', label: 'Plates to add', size: 1, step: 1},
    pendulum && knob('length', 'Length to add', pick(['in', INCH], ['mm', 0.001])),
    sandwich && knob('tipMass', 'Tip mass to add', pick(['lb', POUND], ['kg', 1])),
    (adjust.minDashpot ?? adjust.maxDashpot) != null &&
      knob('dashpot', 'Dashpot to add', pick(['kip·s/in', KIP_SECOND_PER_INCH], ['kN·s/m', 1000])),
  ].filter(Boolean);
}

export class WhatIf {
  /** What has been typed, by field. Empty while the advice's own amounts are shown. */
  #typed = {};
  #asked = 0;
  #path;
  #changed;

  /** The amounts being tried in SI units, with the `guidance` that they give or the `failure` that refuses them. */
  trial;

  constructor(path, changed) {
    this.#path = path;
    this.#changed = changed;
  }

  reset() {
    this.#typed = {};
    this.#asked++;
    this.trial = undefined;
    this.#changed();
  }

  async #try(all, advice, field, text) {
    this.#typed[field] = text;
    const amount = ({field, size}) =>
      field in this.#typed ? Number(this.#typed[field]) * size : (advice?.[field] ?? 0);
    const amounts = Object.fromEntries(all.map(knob => [knob.field, amount(knob)]));
    const asked = ++this.#asked;
    this.trial = {...this.trial, amounts, pending: true};
    this.#changed();
    const answer = await get(this.#path, amounts).then(
      guidance => ({guidance}),
      failure => ({failure: failure.message}),
    );
    // Answers can overtake each other.
    if (asked !== this.#asked) return;
    this.trial = {amounts, ...answer};
    this.#changed();
  }

  render(damper, advice) {
    const all = knobs(damper.design);
    const shown = ({field, size}) =>
      this.#typed[field] ?? String(Number(((advice?.[field] ?? 0) / size).toPrecision(4)));
    return html`<div class="fields">
      ${all.map(
        knob =>
          html`<label
            >${knob.label}
            <input
              type="number"
              name=${knob.field}
              step=${knob.step}
              .value=${shown(knob)}
              @input=${({target}) => target.value !== '' && this.#try(all, advice, knob.field, target.value)}
          /></label>`,
      )}
      <p class="caption">A negative amount removes.</p>
    </div>`;
  }
}
