import { fst } from '../../dist';
import { project } from './project';

/** Runs a recipe through the built library in a new folder. It does not reject: a failure is in `error`. */
export async function generate(files, recipe, options = {}) {
  const p = project(files);
  return Object.assign(p, await runIn(p, recipe, options));
}

export async function runIn(p, recipe, options = {}) {
  const events = [];
  try {
    return {
      events,
      error: undefined,
      result: await fst(recipe, { cwd: p.dir, onEvent: (event) => events.push(event), ...options }),
    };
  } catch (error) {
    return { events, error, result: error.result };
  }
}

export const statuses = (items, key = 'name') => Object.fromEntries(items.map((item) => [item[key], item.status]));
