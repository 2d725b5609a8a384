// One zone: how it feels now, then its dampers, modes, alerts and sensors.
import {html, nothing} from 'lit';
import {band, duration, hertz, quantity} from '../figures.js';
import {siteApi} from '../live/api.js';
import {Connection} from '../live/connection.js';
import {Fetched} from '../live/fetched.js';
import {SensorFeed} from '../live/sensor-feed.js';
import {alertList, byUrgency, nextStep} from '../parts/alerts.js';
import {damperCard} from '../parts/damper.js';
import {firstSamples} from '../parts/first-samples.js';
import {showPage, throttled} from '../parts/frame.js';
import {decaysCard, harmonicsCard, modesTable} from '../parts/modes.js';
import {sensorsTable} from '../parts/sensors.js';
import {spectrumChart} from '../parts/spectrum.js';
import {badge, card, notice, section, status, ZONE_TONES} from '../parts/widgets.js';
import {ago, clock, moment, seconds} from '../time.js';
import {AdvicePanel} from '../zone/advice.js';
import {DamperHistory, ModeHistory} from '../zone/history.js';
import {LevelPanel} from '../zone/level.js';
import {Relearn} from '../zone/relearn.js';
import {Simulation} from '../zone/simulation.js';
import {tiles} from '../zone/tiles.js';
import {WaveformPanel} from '../zone/waveform.js';

const MOST_CLEARED = 100;

export function open({site, sites, route}) {
  const api = siteApi(site.id);
  const changed = throttled(draw, 200);
  let zone;
  let watched = new URLSearchParams(location.search).get('sensor');
  let arrived = false;
  let alertNews = 0;

  const link = new Connection(
    `${api}/events?zone=${encodeURIComponent(route.zone)}`,
    {
      zone: view => (zone = view),
      waveform: block => feed(block.sensor).addBlocks([block]),
      levels: levels => feed(levels.sensor).addLevels(levels.seconds),
      spectrum: spectrum => feed(spectrum.sensor).setSpectrum(spectrum),
      // An alert may reach this page a moment before it reaches the records.
      alert: () => setTimeout(() => alertNews++, 1000),
    },
    changed,
  );

  const feed = oneEach(id => new SensorFeed(`${api}/sensors/${encodeURIComponent(id)}`, link, changed));
  const damperHistory = oneEach(
    id => new DamperHistory(`${api}/dampers/${encodeURIComponent(id)}/history`, link, changed),
  );
  const modeHistory = new ModeHistory(`${api}/zones/${encodeURIComponent(route.zone)}/modes`, link, changed);
  const advice = oneEach(id => new AdvicePanel(api, id, link, changed));
  const relearn = new Relearn(`${api}/zones/${encodeURIComponent(route.zone)}`, changed);
  const level = new LevelPanel(api, link, changed);
  const waveform = new WaveformPanel(changed);
  const simulation = new Simulation(api, link, changed);
  const clearedAlerts = new Fetched(link, changed);

  function draw() {
    const body = zone ? page() : html`<p class="muted">Loading…</p>`;
    showPage({title: zone ? `${zone.name}: ${zone.headline}` : site.name, sites, site, here: zone?.name, link, body});
    // The browser looked for a link's section before there was one.
    if (zone && !arrived && location.hash) document.getElementById(location.hash.slice(1))?.scrollIntoView();
    arrived = Boolean(zone);
  }

  /** The sensor that the charts follow, and those on the dampers beside it. At first it is the one nearest the limit. */
  function sources() {
    const find = id => zone.sensors.find(sensor => sensor.id === id);
    watched = find(watched)?.id ?? zone.comfort.sensor;
    const main =
      find(watched) ??
      zone.sensors.find(sensor => !sensor.damper && sensor.state) ??
      zone.sensors.find(sensor => !sensor.damper) ??
      zone.sensors[0];
    const beside = zone.dampers.filter(damper => damper.design.beside === main.id).map(damper => damper.id);
    return [main, ...zone.sensors.filter(sensor => beside.includes(sensor.damper))].map(sensor => ({
      sensor,
      label: sensor.damper ? `${sensor.id} (damper mass)` : sensor.id,
      feed: feed(sensor.id),
    }));
  }

  function page() {
    const shown = sources();
    const started = zone.sensors.some(sensor => sensor.state) || shown.some(source => source.feed.blocks.length > 0);
    return html` <div class="heading">
        <h1>${zone.name}</h1>
        <p class="headline" role="status">${status(ZONE_TONES[zone.status], zone.headline)}</p>
        ${started ? contents() : nothing}
      </div>
      ${zone.alerts.length ? html`<div class="card attention">${alertList(zone.alerts.toSorted(byUrgency), {most: 3, next: nextStep(zone, '')})}</div>` : nothing}
      ${started ? html`${oldData()}${tiles(zone, shown[0].sensor)}${vibration(shown)}${dampers()}${modes()}${alerts()}` : firstSamples(site, shown[0].sensor)}
      ${section('sensors', 'Sensors', html`<div class="card">${sensorsTable(zone)}</div>`)}`;
  }

  function contents() {
    const names = ['Vibration', ...(zone.dampers.length ? ['Dampers'] : []), 'Modes', 'Alerts', 'Sensors'];
    return html`<nav class="contents" aria-label="On this page">
      ${names.map(name => html`<a href="#${name.toLowerCase()}">${name}</a>`)}
    </nav>`;
  }

  function oldData() {
    const heard = zone.sensors.filter(sensor => sensor.lastSample);
    if (heard.length === 0 || heard.some(sensor => !sensor.stale)) return nothing;
    const last = Math.max(...heard.map(sensor => seconds(sensor.lastSample)));
    return notice(
      'unknown',
      html`<b>This is old data.</b> The last samples are from ${moment(last, true)} (${ago(last)}), and the charts end
        there.`,
    );
  }

  function sensorPicker(main) {
    const choices = zone.sensors.filter(sensor => !sensor.damper);
    if (choices.length < 2) return nothing;
    const pick = ({target}) => {
      watched = target.value;
      history.replaceState(null, '', `?sensor=${encodeURIComponent(watched)}`);
      changed();
    };
    return html` <label class="picker"
      >Sensor
      <select @change=${pick}>
        ${choices.map(({id}) => html`<option .selected=${id === main.id} value=${id}>${id}</option>`)}
      </select>
    </label>`;
  }

  function vibration(shown) {
    const [
      {
        sensor,
        feed: {spectrum},
      },
    ] = shown;
    const old = sensors => {
      const stale = sensors.find(each => each.stale && each.lastSample);
      return stale
        ? badge('unknown', `${sensors.length > 1 ? `${stale.id}: o` : 'O'}ld, ${ago(seconds(stale.lastSample))}`)
        : nothing;
    };
    const spectra = shown.map(({label, feed}) => ({label, frequency: [], density: [], ...feed.spectrum}));
    const note = spectrum
      ? `Averaged over ${duration(seconds(spectrum.to) - seconds(spectrum.from))} to ${clock(seconds(spectrum.to), true)}.`
      : '';
    const empty = 'The spectrum appears once there are enough samples for one.';
    return section(
      'vibration',
      'Vibration',
      html` ${sensorPicker(sensor)}
        <div class="pair cards">
          ${waveform.render(zone, shown, old(shown.map(source => source.sensor)))}
          ${card('Spectrum', spectrumChart({spectra, modes: zone.modes, harmonics: zone.harmonics, valid: sensor.band, empty, note}), old([sensor]))}
        </div>
        ${level.render(zone, shown[0], old([sensor]))}`,
    );
  }

  function dampers() {
    if (zone.dampers.length === 0) return nothing;
    return section(
      'dampers',
      'Dampers',
      zone.dampers.map(damper =>
        damperCard(damper, zone, {
          age: damper.judgedAt && damper.state !== 'unknown' ? `Judged ${ago(seconds(damper.judgedAt))}` : nothing,
          actions: site.simulated ? simulation.render(zone, damper) : nothing,
          history: damperHistory(damper.id).render(zone, damper),
          advice: advice(damper.id).render(zone, damper),
        }),
      ),
    );
  }

  function modes() {
    const {analysis} = zone;
    if (!analysis) {
      return section(
        'modes',
        'Modes',
        html`<p class="card muted">The first analysis comes once there are enough samples for one.</p>`,
      );
    }
    const [from, to] = [seconds(analysis.from), seconds(analysis.to)];
    const usual = mode => hertz(analysis.baselines.find(each => each.track === mode.track)?.frequency, 4);
    const found = zone.modes.length
      ? modesTable(
          zone.modes.map(mode => ({...mode, channels: analysis.sensors})),
          analysis.baselines.length ? [['Baseline', usual]] : [],
        )
      : html`<p class="muted">${analysis.reason ?? 'No mode was found.'}</p>`;
    const warmth = analysis.temperature == null ? '' : `, at ${quantity(analysis.temperature, '°C')}`;
    return section(
      'modes',
      'Modes',
      html` ${relearn.render(zone)}
      ${card('Latest analysis', found, html`<span class="muted">${duration(to - from)} to ${moment(to, true)}, from ${band(analysis.band)}${warmth}</span>`)}
      ${modeHistory.render(zone)} ${harmonicsCard(zone.harmonics)}
      ${decaysCard(analysis.decays, start => moment(from + start, true))}`,
    );
  }

  function alerts() {
    const cleared =
      clearedAlerts.read(`${api}/alerts`, {
        query: {zone: zone.id, state: 'cleared', limit: MOST_CLEARED},
        version: zone.alerts.map(alert => alert.id).concat(alertNews),
      }) ?? [];
    const standing = zone.alerts.toSorted(byUrgency);
    const all = [...standing, ...cleared.filter(alert => !standing.some(each => each.id === alert.id))];
    return section(
      'alerts',
      'Alerts',
      html` <div class="card">
        ${all.length ? alertList(all) : html`<p class="muted">No alert has been raised in this zone.</p>`}
      </div>`,
    );
  }
}

/** Makes one thing for each id, when it is first asked for. */
function oneEach(make) {
  const made = new Map();
  return id => made.get(id) ?? made.set(id, make(id)).get(id);
}
