/** A reporter that fails a run in CI if a test was skipped. */
export default class NoSkips {
  skipped = false;

  onTestEnd(_, { status }) {
    this.skipped ||= status === "skipped";
  }

  onEnd() {
    if (!process.env.CI || !this.skipped) return undefined;
    console.error("No test may be skipped in CI.");
    return { status: "failed" };
  }
}
