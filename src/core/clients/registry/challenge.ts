export interface Challenge {
  scheme: 'basic' | 'bearer';
  parameters: Record<string, string>;
}

// A scheme, or a parameter whose value is a token or a quoted string (RFC 9110, section 11).
const PART = /([\w!#$%&'*+.^`|~-]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;

/** The challenge to answer in a WWW-Authenticate header, which may offer several: a token before a password. */
export function parseChallenge(header = ''): Challenge | undefined {
  const offers = new Map<string, Record<string, string>>();
  let parameters: Record<string, string> = {};
  for (const [, name = '', quoted, bare] of header.matchAll(PART)) {
    const value = quoted?.replace(/\\(.)/g, '$1') ?? bare;
    if (value === undefined) offers.set(name.toLowerCase(), (parameters = {}));
    else parameters[name.toLowerCase()] = value;
  }
  const scheme = (['bearer', 'basic'] as const).find((name) => offers.has(name));
  return scheme && { scheme, parameters: offers.get(scheme)! };
}
