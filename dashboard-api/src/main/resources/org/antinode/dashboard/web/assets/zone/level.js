// The level against the limit: live by the second, or from the records by the minute and more.
import {html} from 'lit';
import {chart} from '../chart/chart.js';
import {steps} from '../chart/steps.js';
import {capitalised, measure, reading, scaled} from '../figures.js';
import {Fetched} from '../live/fetched.js';
import {caption, card, choice, toggle} from '../parts/widgets.js';
import {iso, seconds} from '../time.js';

const LIVE = {label: '15 min', step: 1, words: 'second'};
const PERIODS = [
  LIVE,
  {label: '6 h', length: 6 * 3600, every: '1m', step: 60, words: 'minute'},
  {label: 'Day', length: 86400, every: '1m', step: 60, words: 'minute'},
  {label: 'Week', length: 7 * 86400, every: '15m', step: 900, words: '15 minutes'},
  {label: 'Month', length: 30 * 86400, every: '1h', step: 3600, words: 'hour'},
];

function limitWords({name, measure: kind, limit, nightLimit}) {
  if (kind === 'sway-peak') return `${name}. The limit depends on the frequency of the sway.`;
  const night = nightLimit === limit ? '' : ` by day and ${reading(nightLimit, kind)} by night`;
  return `The limit is ${reading(limit, kind)}${night} (${name}).`;
}

export class LevelPanel {
  #api;
  #changed;
  #records;
  #period = LIVE;
  #log = false;

  constructor(api, link, changed) {
    this.#api = api;
    this.#changed = changed;
    this.#records = new Fetched(link, changed);
  }

  /** Periods end at the sensor's own newest sample, so an old recording still shows. */
  #rows({sensor, feed}) {
    if (this.#period === LIVE || !sensor.lastSample) return feed.levels;
    const end = seconds(sensor.lastSample);
    const {length, every, label} = this.#period;
    return this.#records.read(`${this.#api}/sensors/${encodeURIComponent(sensor.id)}/levels`, {
      query: {from: iso(end - length), to: iso(end + 60), every},
      subject: `${sensor.id} ${label}`,
      version: [Math.floor(end / 60), sensor.stale],
      merge: rows => rows.map(row => ({...row, time: seconds(row.time)})),
    });
  }

  render({criterion}, source, staleness) {
    const period = this.#period;
    const {words, unit, factor} = measure(criterion.measure);
    const rows = this.#rows(source);
    const line = field => ({...steps(rows ?? [], period.step, row => scaled(row[field], factor)), stepped: true});
    let empty =
      period === LIVE
        ? 'No levels by the second are held. A longer period shows what was recorded.'
        : 'Nothing was recorded in this period.';
    if (!rows) empty = 'Loading…';
    else if (rows.length > 0)
      empty = `${source.sensor.id} cannot be judged by this criterion, which is for another axis or rate.`;
    const plot = chart({
      title: 'Level against the limit',
      x: {time: true},
      y: {label: capitalised(words), unit, log: this.#log, fromZero: true},
      series: [
        {label: source.label, colour: 'series-0', filled: true, width: 1.25, ...line('reading')},
        {label: 'Limit', colour: 'limit', dashed: true, ...line('limit')},
      ],
      view: `${source.sensor.id} ${period.label}`,
      empty,
    });
    const set = change => value => {
      change(value);
      this.#changed();
    };
    return card(
      'Level against the limit',
      html`${plot}${caption(`The worst of each ${period.words}. ${limitWords(criterion)}`)}`,
      html` ${staleness}${toggle(
        'Log',
        this.#log,
        set(on => (this.#log = on)),
      )}
      ${choice(
        'Period of levels',
        PERIODS,
        period,
        set(option => (this.#period = option)),
      )}`,
    );
  }
}
