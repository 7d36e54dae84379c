/**
 * Gives the name of the signal that asks the process to stop. Call it before any slow loading, so that
 * an early signal also ends it cleanly. It goes on listening, since npm sends Ctrl-C twice.
 */
export function stopSignal(): Promise<string> {
  return new Promise((resolve) => {
    process.on('SIGTERM', resolve).on('SIGINT', resolve);
  });
}
