// Starts the page that the server chose for this address.
import {html} from 'lit';
import {get} from './live/api.js';
import {showPage} from './parts/frame.js';
import {useTimeZone} from './time.js';

const RETRY = 2000;
const route = JSON.parse(document.getElementById('data').textContent);

async function listSites() {
  for (;;) {
    try {
      return await get('/api/v1/sites');
    } catch {
      showPage({title: 'Not connected', link: {state: 'lost'}, body: html``});
      await new Promise(resolve => setTimeout(resolve, RETRY));
    }
  }
}

const [page, sites] = await Promise.all([import(`./pages/${route.page}.js`), listSites()]);
const site = sites.find(each => each.id === route.site);
if (site) useTimeZone(site.timezone);
page.open({route, sites, site});
