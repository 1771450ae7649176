// These tests remove handlers and builders, which must never happen to a real machine.
export default function requireLab() {
  if (!process.env.MULTIARCH_LAB) throw new Error('End-to-end tests run only in the lab: use `npm run test:e2e`.');
}
