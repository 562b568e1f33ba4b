import http from 'node:http';
import { json } from 'node:stream/consumers';
import { routes } from './routes.js';
import { createStore } from './store.js';

export function createServer(store = createStore()) {
  return http.createServer(async (request, response) => {
    const [status, body] = await answer(request, store).catch((error) => {
      console.error(error);
      return [500, { error: 'internal error' }];
    });
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
}

async function answer(request, store) {
  const [pathname] = request.url.split('?');
  const route = routes.find(({ method, path }) => method === request.method && path.test(pathname));
  const body = route?.required && (await json(request).catch(() => null));
  const missing = route?.required?.find((field) => body?.[field] === undefined);
  if (missing) return [400, { error: `${missing} is required` }];
  const [status, found] = (await route?.handle({ store, body, id: Number(route.path.exec(pathname)[1]) })) ?? [];
  return found === undefined ? [404, { error: 'not found' }] : [status, found];
}
