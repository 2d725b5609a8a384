// What is around every live page: where you are, whether it is live, and whether it is real.
import {html, nothing, render} from 'lit';
import {sitePage} from '../live/api.js';
import {moment, timeZone} from '../time.js';
import {notice} from './widgets.js';

const LINK_WORDS = {connecting: 'Connecting', open: 'Connected', lost: 'Not connected'};

function lostNotice({heard}) {
  return notice(
    'bad',
    html` <b>The server cannot be reached.</b>
      ${heard ? `This page shows how things stood at ${moment(heard, true)}.` : ''} It keeps trying, and will catch up
      by itself.`,
  );
}

/** `title` names the page in the browser's tab, `here` ends the trail of links, and `link` is the page's Connection. */
export function showPage({title, sites = [], site, here, link, body}) {
  document.title = `${title} · Antinode`;
  const lost = link?.state === 'lost';
  render(
    html` <a class="skip" href="#main">Skip to the content</a>
      <header class="bar">
        <nav aria-label="Breadcrumb">
          <a class="brand" href="/"
            ><img src="/assets/icon.svg" alt="" width="24" height="24" /><span>Antinode</span></a
          >
          ${site && sites.length > 1 ? html`<a href="/">All sites</a>` : nothing}
          ${site ? html`<a href=${sitePage(site.id)}>${site.name}</a>` : nothing}
          ${here ? html`<span class="here" aria-current="page">${here}</span>` : nothing}
        </nav>
        ${site ? html`<span class="time-zone muted">Times in ${timeZone().replaceAll('_', ' ')}</span>` : nothing}
        ${link ? html`<span class="link-state ${link.state}">${LINK_WORDS[link.state]}</span>` : nothing}
      </header>
      ${site?.simulated ? html`<p class="simulated"><b>Simulated site.</b> No real building is behind this data.</p>` : nothing}
      <div class="outage" role="alert">${lost ? lostNotice(link) : nothing}</div>
      <main id="main" class=${lost ? 'frozen' : ''}>${body}</main>`,
    document.body,
  );
}

/** Returns a function that asks for `draw` to be run, however often it is called, at most once in `pause` ms. */
export function throttled(draw, pause) {
  let waiting = false;
  let last = -Infinity;
  return () => {
    if (waiting) return;
    waiting = true;
    setTimeout(
      () => {
        waiting = false;
        last = performance.now();
        draw();
      },
      Math.max(0, last + pause - performance.now()),
    );
  };
}
