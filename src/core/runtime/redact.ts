// Hiding anything shorter would garble the log and protect nothing.
const SHORTEST_HIDDEN = 4;

export type Redact = (text: string) => string;

/** Passwords in URLs, and the tokens that cache attributes can hold. */
export function hideCredentials(text: string): string {
  return text
    .replace(/(https?:\/\/)[^\s/@]+@/g, '$1***@')
    .replace(/(^|[,="])((?:gh)?token|secret_access_key|session_token)=[^,"\s]+/g, '$1$2=***');
}

/** BuildKit prints whatever a step prints, secrets too. Each line of a secret is hidden on its own. */
export function redactor(values: readonly string[]): Redact {
  const lines = values
    .flatMap((value) => value.split(/[\r\n]+/))
    .map((line) => line.trim())
    .filter((line) => line.length >= SHORTEST_HIDDEN)
    .sort((a, b) => b.length - a.length);
  return (text) => hideCredentials(lines.reduce((hidden, line) => hidden.replaceAll(line, '***'), text));
}
