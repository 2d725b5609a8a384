// Alerts, standing and cleared.
import {html, nothing} from 'lit';
import {capitalised, duration, prose} from '../figures.js';
import {ago, moment, seconds} from '../time.js';
import {icon} from './widgets.js';

const SEVERITIES = ['critical', 'warning', 'notice'];

/** The gravest first, and then the newest. */
export const byUrgency = (a, b) =>
  SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || seconds(b.raisedAt) - seconds(a.raisedAt);

/** For a damper's alert, the advice that is open on it, as a link to the damper on `page`. */
export const nextStep = (zone, page) => alert => {
  const advice = alert.kind === 'damper' && zone.dampers.find(damper => damper.id === alert.subject)?.recommendation;
  if (!advice) return nothing;
  const words = advice.state === 'applied' ? 'The work is done, and is being checked.' : prose(advice.summary);
  return html`<p class="next"><b>What to do:</b> <a href="${page}#dampers">${words}</a></p>`;
};

function alertItem(alert, place, next) {
  const raised = seconds(alert.raisedAt);
  const cleared = alert.state === 'cleared';
  const when = cleared
    ? `${moment(raised)}; cleared after ${duration(seconds(alert.clearedAt) - raised)}`
    : `since ${moment(raised)} (${ago(raised)})`;
  return html` <li class="alert ${cleared ? 'cleared' : 'standing'} ${alert.severity}">
    ${icon(cleared ? 'good' : 'bad')}
    <div>
      <p class="about">
        ${place?.(alert) ?? nothing}<b
          >${capitalised(alert.kind)} ${alert.severity === 'critical' ? 'alert, critical' : alert.severity}</b
        ><span class="muted">${when}</span>
      </p>
      <p>${prose(alert.summary)}</p>
      ${next?.(alert) ?? nothing}
    </div>
  </li>`;
}

/** The first few, and the rest behind a disclosure. `place` names an alert's zone, on a page of many, and `next` what to do. */
export function alertList(alerts, {most = 5, place, next} = {}) {
  const list = some =>
    html`<ul class="alerts">
      ${some.map(alert => alertItem(alert, place, next))}
    </ul>`;
  const rest = alerts.slice(most);
  return html` ${list(alerts.slice(0, most))}
  ${
    rest.length
      ? html`<details>
          <summary>${rest.length} more</summary>
          ${list(rest)}
        </details>`
      : nothing
  }`;
}
