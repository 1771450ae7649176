import fc from 'fast-check';

/** A seeded property test: the arbitraries, and then the check. */
export function holds(...parts) {
  return fc.assert(
    fc.asyncProperty(...parts.slice(0, -1), async (...values) => void (await parts.at(-1)(...values))),
    {
      seed: 1,
      numRuns: 200,
    },
  );
}

/** Bytes cut up as a stream might, by a list of sizes that repeats. */
export function piecesOf(bytes, sizes) {
  const pieces = [];
  for (let at = 0; at < bytes.length; at += pieces.at(-1).length) {
    pieces.push(bytes.subarray(at, at + sizes[pieces.length % sizes.length]));
  }
  return pieces;
}

export const pieceSizes = fc.array(fc.integer({ min: 1, max: 5000 }), { minLength: 1 });
