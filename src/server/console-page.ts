import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import serveFiles from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import type { ServerSettings } from './settings.js';

const CONSOLE_FOLDER = fileURLToPath(new URL('../../dist/console', import.meta.url));

/** Headers for every answer. The page may load nothing from elsewhere but the map's tiles. */
export function safetyHeaders({ map }: ServerSettings): Record<string, string> {
  const tileOrigin = map.tileUrl?.replace('{s}', '*').match(/^https?:\/\/[^/]+/) ?? [];
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    "connect-src 'self'",
    ["img-src 'self' data: blob:", ...tileOrigin].join(' '),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    'content-security-policy': policy.join('; '),
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
    // Public tile servers refuse a request that does not say which site it is for.
    'referrer-policy': 'strict-origin',
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  };
}

/** The page holds no data, so it needs no token. */
export async function serveConsole(app: FastifyInstance): Promise<void> {
  if (!existsSync(CONSOLE_FOLDER)) return;
  await app.register(serveFiles, { root: CONSOLE_FOLDER, decorateReply: false });
}
