import { startDaemon } from './daemon.js';
import { createLogger } from './logger.js';
import { loadSettings, type SettingFlags, unknownVariables } from './settings.js';

/** Runs the daemon until `stopped` gives the name of a signal. */
export async function serve(flags: SettingFlags, stopped: Promise<string>): Promise<void> {
  const settings = loadSettings(flags, process.env);
  const logger = createLogger(settings.log);
  for (const warning of unknownVariables(process.env)) logger.warn(warning);
  const { url, madeToken, ...daemon } = await startDaemon({ settings, logger });
  // The token goes to standard output, apart from the log.
  console.log(`voltroute is listening on ${url}`);
  if (madeToken) {
    console.log(`
No token was set, so an admin token was made. Keep it: it is not shown again.

  export VOLTROUTE_TOKEN=${madeToken}

The console, signed in: ${url}/#token=${madeToken}
`);
  }
  logger.info({ signal: await stopped }, 'stopping');
  await daemon.close();
  logger.info('stopped');
}
