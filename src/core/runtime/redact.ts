import { stripVTControlCharacters } from 'node:util';

// Hiding anything shorter would garble the log and protect nothing.
const MIN_HIDDEN_LENGTH = 4;
const CONTROL = /(?![\n\t])\p{Cc}/gu;

export type Redact = (text: string) => string;

/** Logins in URLs and proxy settings, and the tokens that cache attributes can hold. */
export function hideCredentials(text: string): string {
  return (
    text
      .replace(/((?:https?|socks\w{0,2}):\/\/)[^\s/]+@/gi, '$1***@')
      // Elsewhere a user alone is no secret, as in ssh://me@host, and NAME:TAG@DIGEST is no login.
      .replace(/(\w:\/\/)[^\s/:@]*:[^\s/]*@(?!sha\d+:)/g, '$1***@')
      // A proxy may be named without a scheme, and its password may hold a slash.
      .replace(/((?:https?|ftp|all)_proxy=(?:\w+:\/\/)?)\S+@/gi, '$1***@')
      .replace(/(^|[,="])((?:gh)?token|secret_access_key|session_token)=[^,"\s]+/g, '$1$2=***')
  );
}

/** BuildKit prints whatever a step prints, secrets too. Each line of a secret is hidden on its own. */
export function redactor(values: readonly string[]): Redact {
  const lines = values
    .flatMap((value) => value.split(/[\r\n]+/))
    .flatMap((line) => [...new Set([line.trim(), visible(line).trim()])])
    .filter((line) => line.length >= MIN_HIDDEN_LENGTH)
    .sort((a, b) => b.length - a.length);
  const hide: Redact = (text) => hideCredentials(lines.reduce((hidden, line) => hidden.replaceAll(line, '***'), text));
  return (text) => {
    // A colour code may fall inside a secret, as from `grep --color`. Such a line loses its colours.
    const shown = visible(text);
    if (shown === text) return hide(text);
    const hidden = hide(shown);
    return hidden === shown ? hide(text) : hidden;
  };
}

function visible(text: string): string {
  return text.search(CONTROL) < 0 ? text : stripVTControlCharacters(text).replace(CONTROL, '');
}
