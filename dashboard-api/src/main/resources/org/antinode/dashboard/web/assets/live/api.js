// Addresses, and requests to the API.

const PATIENCE = 30_000;

export const sitePage = site => `/sites/${encodeURIComponent(site)}`;
export const zonePage = (site, zone) => `${sitePage(site)}/zones/${encodeURIComponent(zone)}`;
export const siteApi = site => `/api/v1${sitePage(site)}`;

/** The answer's JSON, or null if it has no content. A failure throws the problem document's words. */
export async function request(path, options = {}) {
  const response = await fetch(path, {signal: AbortSignal.timeout(PATIENCE), ...options});
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw Object.assign(new Error(problem.detail ?? `The server answered ${response.status}.`), {
      status: response.status,
    });
  }
  const text = await response.text();
  return text ? JSON.parse(text) : null;
}

export const get = (path, query) => request(query ? `${path}?${new URLSearchParams(query)}` : path);

const sending = method => (path, body) =>
  request(path, {method, headers: {'Content-Type': 'application/json'}, body: JSON.stringify(body)});

export const put = sending('PUT');
export const post = sending('POST');
