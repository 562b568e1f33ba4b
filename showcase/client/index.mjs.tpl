import { request } from './request.mjs';

export function createClient(url) {
  return {
    ${methods}
  };
}
