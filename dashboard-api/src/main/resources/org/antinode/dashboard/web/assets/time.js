// Times in the site's time zone, and ages by the server's clock, since a wall display's own may be wrong.
import {duration} from './figures.js';

let zone = 'UTC';
let skew = 0;
const formats = new Map();

/** A zone that this browser does not know leaves times in UTC, and the page then says UTC. */
export function useTimeZone(name) {
  try {
    new Intl.DateTimeFormat('en-GB', {timeZone: name});
    zone = name;
  } catch {
    zone = 'UTC';
  }
  formats.clear();
}

export const timeZone = () => zone;

/** Seconds since 1970, which is how the pages hold every time. */
export const seconds = iso => Date.parse(iso) / 1000;
export const iso = time => new Date(time * 1000).toISOString();
export const now = () => Date.now() / 1000 + skew;

export function setServerTime(time) {
  skew = time - Date.now() / 1000;
}

function format(time, options) {
  const key = JSON.stringify(options);
  if (!formats.has(key))
    formats.set(key, new Intl.DateTimeFormat('en-GB', {timeZone: zone, hourCycle: 'h23', ...options}));
  return formats.get(key).format(time * 1000);
}

export const clock = (time, withSeconds = false) =>
  format(time, {hour: '2-digit', minute: '2-digit', second: withSeconds ? '2-digit' : undefined});

export function day(time) {
  const thisYear = format(time, {year: 'numeric'}) === format(now(), {year: 'numeric'});
  return format(time, {day: 'numeric', month: 'short', year: thisYear ? undefined : 'numeric'});
}

export const moment = (time, withSeconds = false) => `${day(time)}, ${clock(time, withSeconds)}`;
export const ago = time => (now() - time < 5 ? 'just now' : `${duration(now() - time)} ago`);
