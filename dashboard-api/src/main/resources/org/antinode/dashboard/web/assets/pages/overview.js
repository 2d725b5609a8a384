// All of a site's zones at a glance, those that need attention first.
import {html, nothing} from 'lit';
import {repeat} from 'lit/directives/repeat.js';
import {siteApi, zonePage} from '../live/api.js';
import {Connection} from '../live/connection.js';
import {Fetched} from '../live/fetched.js';
import {alertList, byUrgency, nextStep} from '../parts/alerts.js';
import {comfortFigure, sparkline} from '../parts/comfort.js';
import {damperGist, damperState} from '../parts/damper.js';
import {firstSamples} from '../parts/first-samples.js';
import {showPage, throttled} from '../parts/frame.js';
import {isNew, siteSummary} from '../parts/site-summary.js';
import {caption, icon, status, ZONE_TONES} from '../parts/widgets.js';
import {now} from '../time.js';

const ORDER = ['attention', 'no-data', 'ok'];
const TREND_SECONDS = 5;
/** More zones than this get a search box and smaller cards. */
const MANY = 12;

export function open({site, sites}) {
  const api = siteApi(site.id);
  const changed = throttled(draw, 300);
  const views = new Map();
  let search = '';
  const link = new Connection(`${api}/events`, {zone: view => views.set(view.id, view)}, changed);
  const whole = new Fetched(link, changed);
  const trends = new Fetched(link, changed);

  function draw() {
    // Events bring zones one by one, and a summary of only some of them could be a false all-clear.
    const zones = whole.read(api)?.zones.map(zone => views.get(zone.id) ?? zone) ?? [];
    const title = zones.length ? `${site.name}: ${siteSummary(zones).words}` : site.name;
    showPage({title, sites, site, link, body: zones.length ? page(zones) : html`<p class="muted">Loading…</p>`});
  }

  function page(zones) {
    const {tone, words, detail} = siteSummary(zones);
    const alerts = zones.flatMap(zone => zone.alerts).sort(byUrgency);
    const zoneOf = alert => zones.find(zone => zone.id === alert.zone);
    const place = alert => html`<a href=${zonePage(site.id, alert.zone)}>${zoneOf(alert).name}</a>`;
    const next = alert => nextStep(zoneOf(alert), zonePage(site.id, alert.zone))(alert);
    const shares = trends.read(`${api}/trends`, {
      version: Math.floor(now() / TREND_SECONDS),
      merge: all => new Map(all.map(trend => [trend.zone, trend.shares])),
    });
    const found = zones
      .filter(zone => `${zone.name} ${zone.id}`.toLowerCase().includes(search.trim().toLowerCase()))
      .sort((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
    return html` <div class="summary ${tone}">
        ${icon(tone)}
        <div role="status">
          <h1>${words}</h1>
          <p class="muted">${site.name} · ${detail}</p>
        </div>
      </div>
      ${isNew(zones) ? firstSamples(site, zones[0].sensors.find(sensor => !sensor.damper) ?? zones[0].sensors[0]) : nothing}
      ${alerts.length ? html`<section class="card attention" aria-label="Standing alerts">${alertList(alerts, {most: 3, place, next})}</section>` : nothing}
      <section class="part">
        <header>
          <h2>Zones</h2>
          <div class="tools">${zones.length > MANY ? searchBox() : nothing}</div>
        </header>
        <ul class="zones ${zones.length > MANY ? 'many' : ''}">
          ${repeat(
            found,
            zone => zone.id,
            zone => zoneCard(zone, shares?.get(zone.id)),
          )}
        </ul>
        ${found.length ? nothing : html`<p class="muted">No zone has that in its name.</p>`}
        ${found.some(zone => shares?.get(zone.id)?.length) ? caption("Bars show each zone's vibration in its last 15 minutes of data.") : nothing}
      </section>`;
  }

  function searchBox() {
    const find = ({target}) => {
      search = target.value;
      changed();
    };
    return html`<input type="search" placeholder="Find a zone" aria-label="Find a zone" @input=${find} />`;
  }

  function zoneCard(zone, shares) {
    return html` <li class="card zone ${zone.status} ${zone.comfort.state === 'unknown' ? 'old' : ''}">
      <h3><a href=${zonePage(site.id, zone.id)}>${zone.name}</a></h3>
      <p>${status(ZONE_TONES[zone.status], zone.headline)}</p>
      <div class="level">${comfortFigure(zone)}</div>
      ${shares?.length ? sparkline(shares) : nothing}
      ${
        zone.dampers.length
          ? html`<ul class="dampers">
              ${zone.dampers.map(damper => damperLine(damper, zone))}
            </ul>`
          : nothing
      }
    </li>`;
  }
}

const damperLine = (damper, zone) =>
  html` <li>
    <p class="caption">${damper.name}</p>
    <p>${status(...damperState(damper))} <span class="muted">${damperGist(damper, zone)}</span></p>
  </li>`;
