const SECONDS = { h: 3600, m: 60, s: 1, ms: 0.001 };

/** Go's spelling, as in Docker's own flags (90s, 1h30m), or plain seconds. */
export function parseDuration(text: string): number | undefined {
  const spelled = /^[\d.]+$/.test(text) ? `${text}s` : text;
  const parts = [...spelled.matchAll(/(\d+(?:\.\d+)?)(ms|h|m|s)/gy)];
  const seconds = parts.reduce(
    (total, [, count, unit]) => total + Number(count) * SECONDS[unit as keyof typeof SECONDS],
    0,
  );
  return parts.map(([part]) => part).join('') === spelled && seconds > 0 ? seconds : undefined;
}
