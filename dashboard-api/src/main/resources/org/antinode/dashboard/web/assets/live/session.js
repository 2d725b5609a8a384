// Who is reading, and what they may do. The server decides; this only keeps a page from offering what it would refuse.

const RANKS = ['viewer', 'operator', 'admin'];

/** {name, signIn, roles}, as the server gave it. */
export const session = {roles: {}};
let here;

export function useSession(given, site) {
  Object.assign(session, given);
  here = site;
}

/** At this page's site. */
export const role = () => (Object.hasOwn(session.roles, here ?? '') ? session.roles[here] : session.roles['*']);

const covers = (held, wanted) => RANKS.indexOf(held) >= RANKS.indexOf(wanted);
export const may = wanted => covers(role(), wanted);
export const mayAnywhere = wanted => Object.values(session.roles).some(held => covers(held, wanted));
