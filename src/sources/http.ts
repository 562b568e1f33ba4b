import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Agent, interceptors, request } from 'undici';
import { throwIfCancelled } from '../base/cancellation';
import { RecipeRuntimeError } from '../base/errors';
import { reasonOf } from '../base/failure';
import type { Provider } from './provider';
import { fileNameOf, type HttpSpec } from './spec';

export const fetchHttp: Provider<HttpSpec> = async ({ url }, { folder, signal }) => {
  const file = fileNameOf(url);
  const agent = new Agent();
  try {
    const response = await request(url, {
      signal,
      dispatcher: agent.compose(interceptors.redirect({ maxRedirections: 10 })),
    });
    if (response.statusCode >= 300) throw new Error(`the server answered ${response.statusCode}`);
    await pipeline(response.body, fs.createWriteStream(path.join(folder, file)));
    return { file };
  } catch (cause) {
    throwIfCancelled(signal);
    throw new RecipeRuntimeError(
      {
        message: `Failed to fetch from URL ${url}: ${reasonOf(cause)}`,
        hint: 'Check the address, and that the server is up.',
      },
      { cause },
    );
  } finally {
    await agent.destroy();
  }
};
