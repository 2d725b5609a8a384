// Lets a person accept a shifted frequency as the new normal, when they know its cause.
import {html, nothing} from 'lit';
import {post} from '../live/api.js';
import {notice} from '../parts/widgets.js';

export class Relearn {
  #path;
  #changed;
  #asking = false;
  #failure;

  constructor(zonePath, changed) {
    this.#path = `${zonePath}/relearn`;
    this.#changed = changed;
  }

  #ask(asking) {
    this.#asking = asking;
    this.#changed();
  }

  async #accept() {
    this.#failure = await post(this.#path, {}).then(
      () => undefined,
      failure => failure.message,
    );
    this.#ask(false);
  }

  render(zone) {
    if (!zone.alerts.some(alert => alert.kind === 'structure')) return nothing;
    const buttons = this.#asking
      ? html`<button class="button primary" @click=${() => this.#accept()}>Yes, forget the old baseline</button>
          <button class="button" @click=${() => this.#ask(false)}>Keep it</button>`
      : html`<button class="button" @click=${() => this.#ask(true)}>Accept as the new normal</button>`;
    return html`<div class="card stack">
      <p>
        A frequency has left its baseline. If you know why, such as a fit-out, Antinode can learn it afresh and clear
        the alert.
      </p>
      <div class="buttons">${buttons}</div>
      ${this.#failure ? notice('bad', `That did not work: ${this.#failure}`) : nothing}
    </div>`;
  }
}
