// In the demo, a visitor can break and mend each simulated damper.
import {html, nothing} from 'lit';
import {put} from '../live/api.js';
import {Fetched} from '../live/fetched.js';
import {may} from '../live/session.js';
import {choice} from '../parts/widgets.js';
import {ago, now} from '../time.js';

const CONDITIONS = [
  {label: 'Mend', condition: 'healthy', words: 'is healthy', shows: 'ok'},
  {label: 'Detune', condition: 'detuned', words: 'has drifted out of tune', shows: 'detuned'},
  {label: 'Lock', condition: 'locked', words: 'has seized', shows: 'locked'},
  {label: 'Leak', condition: 'leaking', words: 'has lost most of its oil', shows: 'underdamped'},
];

export class Simulation {
  #path;
  #changed;
  #conditions;
  /** By damper: when this visitor changed it, or why that failed. */
  #attempts = new Map();

  constructor(api, link, changed) {
    this.#path = `${api}/simulation`;
    this.#changed = changed;
    this.#conditions = new Fetched(link, changed);
  }

  async #set(damper, {condition}) {
    try {
      const state = await put(`${this.#path}/${encodeURIComponent(damper.id)}`, {condition});
      this.#conditions.value = this.#conditions.value.map(each => (each.damper === damper.id ? state : each));
      this.#attempts.set(damper.id, {at: now()});
    } catch (failure) {
      this.#attempts.set(damper.id, {failure: failure.message});
    }
    this.#changed();
  }

  #outlook(damper, present) {
    const {at, failure} = this.#attempts.get(damper.id) ?? {};
    if (failure) return `That did not work: ${failure}`;
    if (!at)
      return 'Antinode is not told of a change. It notices from the vibration alone, within about three minutes.';
    return damper.state === present.shows
      ? 'Antinode has noticed, from the vibration alone.'
      : `Changed ${ago(at)}. Antinode should notice within about three minutes.`;
  }

  /** Nothing, unless the server simulates this damper. Other visitors may change it, so it is read with each analysis. */
  render(zone, damper) {
    if (!may('operator')) return nothing;
    const states = this.#conditions.read(this.#path, {
      version: this.#conditions.value && [zone.analysis?.to, damper.mass],
    });
    const state = states?.find(each => each.damper === damper.id);
    const present = CONDITIONS.find(each => each.condition === state?.condition);
    if (!present) return nothing;
    return html` <div class="simulation">
      <p><b>Try it: the simulated damper ${present.words}.</b> ${this.#outlook(damper, present)}</p>
      ${choice(`Simulated condition of ${damper.name}`, CONDITIONS, present, option => this.#set(damper, option))}
    </div>`;
  }
}
