import { once } from 'node:events';
import { createServer } from 'node:http';

/** Serves `answer(request)`, which gives `[status, json]`, on a free loopback port. */
export async function serveJson(answer, options = {}) {
  const server = createServer(options, async (request, response) => {
    const [status, body] = await answer(request);
    response.writeHead(status, { 'content-type': 'application/json' });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
