/** The exit code and first finding of the Failure that the work throws, or undefined if it throws nothing. */
export async function failureOf(work) {
  try {
    await work();
    return undefined;
  } catch (thrown) {
    if (!thrown.findings) throw thrown;
    return { exitCode: thrown.exitCode, ...thrown.findings[0] };
  }
}
