// Asks again and again, for what has no live events. It holds no connection open, of the six that a browser has.
import {now} from '../time.js';

/** It stands in for a Connection: what is Fetched over it is fetched again with each answer. */
export class Polling {
  state = 'connecting';
  heard;
  epoch = 0;
  /** The latest answer. */
  value;
  /** Why the server would not answer, if it was reached. */
  problem;

  #ask;
  #changed;
  #pause;
  #timer;
  #turn = 0;

  constructor(ask, changed, pause = 5000) {
    this.#ask = ask;
    this.#changed = changed;
    this.#pause = pause;
    document.addEventListener('visibilitychange', () => this.#poll());
    addEventListener('antinode-written', () => this.#poll());
    this.#poll();
  }

  async #poll() {
    clearTimeout(this.#timer);
    if (document.hidden && this.epoch > 0) return;
    const turn = ++this.#turn;
    const news = await this.#ask().then(
      value => ({value, state: 'open', heard: now(), epoch: this.epoch + 1}),
      failure => ({state: 'lost', problem: failure.status && failure.message}),
    );
    // A later question has been asked meanwhile, and this answer may be from before a change.
    if (turn !== this.#turn) return;
    Object.assign(this, news);
    this.#timer = setTimeout(() => this.#poll(), this.#pause);
    this.#changed();
  }
}
