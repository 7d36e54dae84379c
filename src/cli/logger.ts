import { destination, type Logger, pino, stdTimeFunctions } from 'pino';
import { build as readable } from 'pino-pretty';
import type { Settings } from './settings-schema.js';

const STANDARD_ERROR = 2;

/** Writes to standard error: readable lines on a terminal, and JSON lines anywhere else. */
export function createLogger({ level, format }: Settings['log']): Logger {
  const isPretty = format === 'pretty' || (format === 'auto' && process.stderr.isTTY);
  const file = destination({ fd: STANDARD_ERROR, sync: true, maxLength: 2 ** 20 });
  // A log on a full disk loses lines; it must not end the daemon.
  file.on('error', () => {});
  const layout = { translateTime: 'SYS:HH:MM:ss', singleLine: true, destination: file };
  return pino(
    {
      level,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      redact: ['token', '*.token', '*.adminToken', '*.password', '*.headers'],
    },
    isPretty ? readable(layout) : file,
  );
}
