// Something that a page fetches, and fetches again when it has gone out of date.
import {get} from './api.js';

const RETRY = 5000;

export class Fetched {
  value;

  #link;
  #changed;
  #subject;
  #asked;
  #pending = false;

  constructor(link, changed) {
    this.#link = link;
    this.#changed = changed;
  }

  /**
   * Returns what is held, which is undefined until the first answer. It is fetched when `subject` changes, and again,
   * without being emptied, when `version` changes or the connection has been made anew.
   */
  read(path, {query, subject = path, version, merge = answer => answer} = {}) {
    if (subject !== this.#subject) {
      this.#subject = subject;
      this.value = undefined;
    }
    const key = JSON.stringify([subject, version, this.#link.epoch]);
    if (key !== this.#asked && !this.#pending && this.#link.state === 'open') {
      this.#asked = key;
      this.#pending = true;
      get(path, query)
        .then(
          answer => subject === this.#subject && (this.value = merge(answer)),
          failure => failure.status !== 404 && setTimeout(() => (this.#asked = undefined), RETRY),
        )
        .finally(() => {
          this.#pending = false;
          this.#changed();
        });
    }
    return this.value;
  }
}
