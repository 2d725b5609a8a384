// How a zone's modes and dampers have changed, with the uncertainty of each estimate.
import {html} from 'lit';
import {chart, seriesColour} from '../chart/chart.js';
import {hertz, percent, scaled} from '../figures.js';
import {Fetched} from '../live/fetched.js';
import {caption, card, choice} from '../parts/widgets.js';
import {iso, now, seconds} from '../time.js';

const PERIODS = [
  {label: 'Hour', length: 3600},
  {label: 'Day', length: 86400},
  {label: 'Month', length: 30 * 86400},
  {label: 'Year', length: 365 * 86400},
];

/** Records over a period that the reader picks. It ends at the zone's latest analysis, however long ago that was. */
class History {
  #path;
  #changed;
  #records;
  #period = PERIODS[1];

  constructor(path, link, changed) {
    this.#path = path;
    this.#changed = changed;
    this.#records = new Fetched(link, changed);
  }

  rows(zone, version) {
    const end = zone.analysis ? seconds(zone.analysis.to) : now();
    return this.#records.read(this.#path, {
      query: {from: iso(end - this.#period.length), to: iso(end + 60)},
      subject: this.#period.label,
      version: [zone.analysis?.to, version],
    });
  }

  /** What the charts of any history have in common. */
  frame(rows) {
    return {x: {time: true}, view: this.#period.label, empty: rows ? 'No estimate in this period.' : 'Loading…'};
  }

  picker(name) {
    return choice(name, PERIODS, this.#period, period => {
      this.#period = period;
      this.#changed();
    });
  }
}

/** Dots with intervals. Rows of one time are set a millisecond apart, because a series has one value at a time. */
function estimates(rows, field, factor) {
  const x = [];
  rows.forEach(row => x.push(Math.max(seconds(row.time), (x.at(-1) ?? -Infinity) + 0.001)));
  return {
    dots: true,
    x,
    y: rows.map(row => scaled(row[field], factor)),
    sd: rows.map(row => scaled(row[`${field}Sd`], factor)),
  };
}

export class DamperHistory extends History {
  render(zone, damper) {
    const rows = this.rows(zone, damper.judgedAt);
    const sound = (rows ?? []).filter(row => row.state !== 'unknown');
    const unsure = (rows ?? []).filter(row => row.state === 'unknown' && row.effectiveness != null);
    return html` <div>
      <header>
        <h4>Effectiveness over time</h4>
        <div class="tools">${this.picker(`Period of ${damper.name}'s history`)}</div>
      </header>
      ${chart({
        ...this.frame(rows),
        title: `Effectiveness of ${damper.name} over time`,
        y: {label: 'Effectiveness', unit: '%', fromZero: true},
        series: [
          {label: 'Verdict', colour: 'series-0', ...estimates(sound, 'effectiveness', 100)},
          ...(unsure.length
            ? [{label: 'Could not tell', colour: 'faint', ...estimates(unsure, 'effectiveness', 100)}]
            : []),
        ],
        lines: [{y: 100 * zone.threshold, label: `Threshold ${percent(zone.threshold)}`}],
      })}
    </div>`;
  }
}

export class ModeHistory extends History {
  render(zone) {
    const rows = this.rows(zone);
    const tracks = [...new Set((rows ?? []).map(row => row.track))]
      .map(track => {
        const own = rows.filter(row => row.track === track);
        const baseline = zone.analysis?.baselines.find(each => each.track === track)?.frequency;
        return {
          track,
          rows: own,
          baseline,
          usual: baseline ?? own.map(row => row.frequency).sort((a, b) => a - b)[own.length >> 1],
        };
      })
      .sort((a, b) => !a.track - !b.track || a.usual - b.usual);
    const plot = (field, label, unit, factor) =>
      chart({
        ...this.frame(rows),
        title: `${label} of the modes over time`,
        y: {label, unit, fromZero: field === 'damping'},
        series: tracks.map((each, i) => ({
          id: each.track ?? '',
          label: each.track ? hertz(each.usual) : 'Not tracked',
          colour: each.track || i === 0 ? seriesColour(i) : 'faint',
          baseline: field === 'frequency' ? each.baseline : undefined,
          ...estimates(each.rows, field, factor),
        })),
      });
    return card(
      'Mode history',
      html` <div class="pair">${plot('frequency', 'Frequency', 'Hz', 1)}${plot('damping', 'Damping', '%', 100)}</div>
        ${caption('Bars are 95 % intervals, and a dashed line is a learned baseline. Press a mode in the legend to hide it and see the others closer.')}`,
      this.picker('Period of mode history'),
    );
  }
}
