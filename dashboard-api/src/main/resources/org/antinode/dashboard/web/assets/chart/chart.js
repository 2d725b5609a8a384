// Every chart: uPlot, in the page's colours, with a legend that reads out values and hides series, and drag to zoom.
import {html, LitElement, nothing} from 'lit';
import uPlot from 'uplot';
import {timeZone} from '../time.js';
import {axes, xRange, xText, yRange, yText} from './axes.js';
import {drawOverlays} from './overlays.js';

const PALETTE = 6;
const looks = [matchMedia('(prefers-color-scheme: dark)'), matchMedia('print')];

const idOf = series => series.id ?? series.label;

export const seriesColour = index => `series-${index % PALETTE}`;

/**
 * Draws a chart from a plain description.
 *
 * title   what it shows, for a screen reader
 * x       {time | log, label, unit, range}
 * y       {label, unit, log | fromZero | symmetric}
 * series  [{id, label, colour, x, y, sd, baseline, dots, dashed, stepped, filled, width}]; x ascends, and a null y is a gap
 * lines   [{y, label}]
 * marks   [{x, label, faint}]
 * valid   {low, high}; the rest of x is shaded
 * size    'short' or 'tall'
 * empty   what to say when there is nothing to draw
 * view    names what is being looked at; a zoom ends when it changes
 */
export function chart(spec) {
  return spec.series.some(each => each.y.some(value => value != null))
    ? html`<antinode-chart .spec=${spec}></antinode-chart>`
    : html`<p class="plot empty ${spec.size ?? ''}">${spec.empty ?? 'Nothing to draw yet.'}</p>`;
}

class Chart extends LitElement {
  static properties = {
    // A page is drawn again for every event, and most of its charts are then as they were.
    spec: {attribute: false, hasChanged: (spec, before) => JSON.stringify(spec) !== JSON.stringify(before)},
    zoom: {state: true},
    muted: {state: true},
  };

  #plot;
  #shape;
  #resizes = new ResizeObserver(() => this.#plot?.setSize(this.#size()));
  #restyle = () => this.#build();

  constructor() {
    super();
    this.muted = [];
  }

  /** No shadow root, so that the page's style sheets reach uPlot's elements. */
  createRenderRoot() {
    return this;
  }

  connectedCallback() {
    super.connectedCallback();
    this.#resizes.observe(this);
    looks.forEach(look => look.addEventListener('change', this.#restyle));
    this.requestUpdate();
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    looks.forEach(look => look.removeEventListener('change', this.#restyle));
    this.#plot?.destroy();
    this.#plot = this.#shape = undefined;
  }

  willUpdate(changed) {
    if (changed.has('spec') && changed.get('spec')?.view !== this.spec.view) this.zoom = null;
  }

  render() {
    const {title, y, series, lines = [], size} = this.spec;
    const axisName = [y.label, y.unit].filter(Boolean).join(', ');
    return html` <div class="legend">
        <span class="axis-name">${axisName}</span>
        ${this.zoom ? html`<button class="link" @click=${() => (this.zoom = null)}>Reset zoom</button>` : nothing}
        ${series.map(each => this.#key(each))}
        ${lines.map(line => html`<span class="key"><i class="dashed limit"></i>${line.label}</span>`)}
      </div>
      <div class="plot ${size ?? ''}" role="img" aria-label=${title}></div>`;
  }

  #key(series) {
    const {label, colour, dashed, dots} = series;
    const id = idOf(series);
    const shown = !this.muted.includes(id);
    const toggle = () => (this.muted = shown ? [...this.muted, id] : this.muted.filter(other => other !== id));
    return html` <button class="key" aria-pressed=${shown} title="Show or hide" @click=${toggle}>
      <i class=${dots ? 'dots' : dashed ? 'dashed' : ''} .style=${`color: var(--${colour})`}></i>${label}
    </button>`;
  }

  updated() {
    if (!this.isConnected) return;
    const {x, y, series} = this.spec;
    const shape = JSON.stringify([x.time, x.log, y.log, this.muted, series.map(each => [idOf(each), each.colour])]);
    if (shape === this.#shape) this.#plot.setData(this.#data());
    else this.#build();
    this.#shape = shape;
  }

  #size() {
    const {clientWidth, clientHeight} = this.querySelector('.plot');
    return {width: clientWidth, height: clientHeight};
  }

  #data() {
    const {y, series} = this.spec;
    const drawable = values => (y.log ? values.map(value => (value > 0 ? value : null)) : values);
    return uPlot.join(series.map(each => [each.x, drawable(each.y)]));
  }

  #shown() {
    return this.spec.series.filter(each => !this.muted.includes(idOf(each)));
  }

  #build() {
    const {x, y, series} = this.spec;
    const style = getComputedStyle(this);
    const colour = name => style.getPropertyValue(`--${name}`).trim();
    const across = () => this.zoom ?? xRange(this.spec);
    const options = {
      ...this.#size(),
      padding: [6, 24, 0, 0],
      legend: {show: false},
      tzDate: time => uPlot.tzDate(new Date(time * 1000), timeZone()),
      cursor: {
        y: false,
        points: {show: false},
        drag: {setScale: false, dist: 8},
        bind: {dblclick: () => () => (this.zoom = null)},
      },
      scales: {
        x: {time: Boolean(x.time), distr: x.log ? 3 : 1, range: across},
        y: {distr: y.log ? 3 : 1, range: () => yRange(this.spec, this.#shown(), across())},
      },
      axes: axes(this.spec, colour),
      series: [
        {},
        ...series.map(each => ({show: !this.muted.includes(idOf(each)), ...stroke(each, colour(each.colour))})),
      ],
      hooks: {
        draw: [plot => drawOverlays(plot, this.spec, this.#shown(), colour)],
        setCursor: [plot => this.#readOut(plot)],
        setSelect: [plot => this.#zoomTo(plot)],
      },
    };
    this.#plot?.destroy();
    this.#plot = new uPlot(options, this.#data(), this.querySelector('.plot'));
    this.#plot.over.append(Object.assign(document.createElement('div'), {className: 'readout', hidden: true}));
  }

  #zoomTo(plot) {
    const {left, width} = plot.select;
    if (width > 0) this.zoom = [plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x')];
    plot.setSelect({width: 0, height: 0}, false);
  }

  #readOut(plot) {
    const box = plot.over.querySelector('.readout');
    const {idx, left} = plot.cursor;
    const at = idx == null ? null : plot.data[0][idx];
    if (!box) return;
    const rows =
      at == null
        ? []
        : this.#shown().flatMap(each => {
            // A line holds its value up to its next point. A dot speaks only for its own time.
            const i = each.x.findLastIndex(x => x <= at);
            const absent = each.y[i] == null || (each.dots && at - each.x[i] > 1);
            return absent ? [] : `${each.label}: ${yText(this.spec, each.y[i], each.sd?.[i])}`;
          });
    box.hidden = rows.length === 0;
    if (!box.hidden) box.textContent = [xText(this.spec, at), ...rows].join('\n');
    box.classList.toggle('left', left > plot.over.clientWidth / 2);
  }
}

function stroke({dots, dashed, stepped, filled, width = 1.5}, colour) {
  return {
    stroke: colour,
    width,
    points: {show: Boolean(dots), size: 5, width: 0, fill: colour},
    ...(dots && {paths: () => null}),
    ...(stepped && {paths: uPlot.paths.stepped({align: 1})}),
    ...(dashed && {dash: [6 * uPlot.pxRatio, 4 * uPlot.pxRatio]}),
    ...(filled && {fill: `${colour}26`}),
  };
}

customElements.define('antinode-chart', Chart);
