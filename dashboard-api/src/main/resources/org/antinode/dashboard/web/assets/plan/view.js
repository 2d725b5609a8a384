// A floor plan with its zones and sensors as they are now.
import {html, nothing} from 'lit';
import {param, setParam} from '../address.js';
import {sitePage, zonePage} from '../live/api.js';
import {may} from '../live/session.js';
import {shareOfLimit} from '../parts/comfort.js';
import {sensorHealth, sensorsOf} from '../parts/sensors.js';
import {WORST_FIRST, zoneTone} from '../parts/site-summary.js';
import {card, choice, icon, status} from '../parts/widgets.js';
import {placeStyle} from './geometry.js';

/** The plan is as wide as it can be without growing taller than the window, for which it needs the image's shape. */
function takeShape({target}) {
  target.parentElement.style.setProperty('--shape', target.naturalWidth / target.naturalHeight || 1.5);
}

export const planImage = floor =>
  html`<img src=${floor.image} alt="Plan of ${floor.name}" draggable="false" @load=${takeShape} />`;

/** Each place with what stands there. One that has left the site file is passed over. */
const paired = (places, things) =>
  places.map(place => [place, things.find(thing => thing.id === place.id)]).filter(([, thing]) => thing);

function area(site, place, zone) {
  const tone = zoneTone(zone);
  const level =
    zone.comfort.state === 'unknown' ? '' : `${shareOfLimit(zone.comfort)} of the limit`.replace('× of', '×');
  const words = `${zone.name}: ${zone.headline}`;
  return html`<a
    class="area ${tone}"
    href=${zonePage(site.id, zone.id)}
    .style=${placeStyle(place)}
    title=${words}
    aria-label=${words}
  >
    <span class="label">
      <b>${icon(tone)}<span>${zone.name}</span></b>
      <span class="state">${zone.headline}</span>
      <span class="share">${level}</span>
    </span>
  </a>`;
}

function spot(site, place, sensor) {
  const [tone, health] = sensorHealth(sensor);
  const words = `Sensor ${sensor.id}: ${health}`;
  const address = `${zonePage(site.id, sensor.zone.id)}?${new URLSearchParams({sensor: sensor.id})}`;
  return html`<a class="spot ${tone}" href=${address} .style=${placeStyle(place)} title=${words} aria-label=${words}
    >${icon(tone)}</a
  >`;
}

let first;

export function planCard(site, floors, zones) {
  const worst = floor => Math.min(...paired(floor.zones, zones).map(([, zone]) => WORST_FIRST.indexOf(zoneTone(zone))));
  // It opens on the worst floor, and then stays put.
  first ??= floors.reduce((chosen, floor) => (worst(floor) < worst(chosen) ? floor : chosen)).id;
  const floor = [param('floor'), first].map(id => floors.find(each => each.id === id)).find(Boolean) ?? floors[0];
  const tabs = floors.map(each => {
    const tone = WORST_FIRST[worst(each)];
    return {id: each.id, label: tone === 'grave' || tone === 'bad' ? status(tone, each.name) : each.name};
  });
  return card(
    floor.name,
    html`<div class="plan">
        ${planImage(floor)} ${paired(floor.zones, zones).map(pair => area(site, ...pair))}
        ${paired(floor.sensors, zones.flatMap(sensorsOf)).map(pair => spot(site, ...pair))}
      </div>
      <p class="caption plan-key">
        ${status('good', 'Fine')} ${status('bad', 'Needs attention')} ${status('unknown', 'Cannot tell')}
        <span>${floor.sensors.length ? 'Small round signs are sensors.' : ''}</span>
      </p>`,
    html`${floors.length > 1 ? choice('Floor', tabs, tabs[floors.indexOf(floor)], tab => setParam('floor', tab.id)) : nothing}
    ${may('admin') ? html`<a href="${sitePage(site.id)}/floors?floor=${floor.id}">Edit the plan</a>` : nothing}`,
  );
}
