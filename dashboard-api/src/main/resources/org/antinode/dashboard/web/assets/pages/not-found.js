// A link to a page, site, zone or damper that this server does not have.
import {html} from 'lit';
import {get, siteApi, sitePage, zonePage} from '../live/api.js';
import {showPage} from '../parts/frame.js';

function heading(site, route) {
  if (site) return `${site.name} has no ${route.id ? 'damper' : 'zone'} “${route.id ?? route.zone}”`;
  return route.site ? `There is no site “${route.site}”` : 'There is no page at this address';
}

export async function open({site, sites, route}) {
  const places = site
    ? (await get(siteApi(site.id))).zones.map(zone => [zone.name, zonePage(site.id, zone.id)])
    : sites.map(each => [each.name, sitePage(each.id)]);
  const body = html` <div class="card stack lone">
    <h1>${heading(site, route)}</h1>
    <p class="muted">The link may be mistyped, or the id may have been changed in the site file. These are here:</p>
    <ul class="places">
      ${places.map(([name, address]) => html`<li><a href=${address}>${name}</a></li>`)}
    </ul>
  </div>`;
  showPage({title: 'Not found', site, here: 'Not found', body});
}
