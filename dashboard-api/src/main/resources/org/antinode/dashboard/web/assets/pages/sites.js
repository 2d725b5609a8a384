// Every site, each in a sentence. It polls, because a stream for each site would use up the browser's connections.
import {html, nothing} from 'lit';
import {get, siteApi, sitePage} from '../live/api.js';
import {showPage} from '../parts/frame.js';
import {siteSummary} from '../parts/site-summary.js';
import {caption, status} from '../parts/widgets.js';
import {now} from '../time.js';

const POLL = 5000;

export function open({sites}) {
  const link = {state: 'connecting'};
  let summaries = [];
  draw();
  poll();

  async function poll() {
    try {
      summaries = await Promise.all(sites.map(async site => siteSummary((await get(siteApi(site.id))).zones)));
      Object.assign(link, {state: 'open', heard: now()});
    } catch {
      link.state = 'lost';
    }
    draw();
    setTimeout(poll, POLL);
  }

  function draw() {
    const body = html`<h1>Sites</h1>
      <ul class="zones">
        ${sites.map((site, i) => siteCard(site, summaries[i]))}
      </ul>`;
    showPage({title: 'Sites', link, body});
  }
}

const siteCard = (site, summary) =>
  html` <li class="card zone ${summary?.tone === 'bad' ? 'attention' : ''}">
    <h3><a href=${sitePage(site.id)}>${site.name}</a></h3>
    ${
      summary
        ? html`<p>${status(summary.tone, summary.words)}</p>
            ${caption(summary.detail)}`
        : nothing
    }
    ${site.simulated ? caption(html`<b>Simulated site</b>`) : nothing}
  </li>`;
