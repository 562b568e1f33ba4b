import { once } from 'node:events';
import http from 'node:http';
import { afterTest } from './project';

/** A loopback server. `routes` maps a path to a body or a request handler, or is one handler for all. */
export async function serve(routes) {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push({ url: request.url, headers: request.headers });
    const route = typeof routes === 'function' ? routes : routes[request.url.split('?')[0]];
    if (typeof route === 'function') return route(request, response);
    if (route === undefined) return response.writeHead(404).end();
    response.end(typeof route === 'string' || ArrayBuffer.isView(route) ? route : JSON.stringify(route));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  afterTest(close);
  const host = `127.0.0.1:${server.address().port}`;
  return { url: `http://${host}`, host, requests, close, server };
}
