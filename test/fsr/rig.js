import path from 'node:path';
import { runFsr } from '../../dist/fsr';
import { project } from '../rig/project';

/** Runs a tree in app/. It does not reject: a failure is in `error`, and `fault` is its whole text. */
export async function react(files, options) {
  const p = project(Object.fromEntries(Object.entries(files).map(([name, value]) => [`app/${name}`, value])));
  p.again = async (more = options) => {
    const outcome = await runFsr('app', { cwd: p.dir, ...more }).then(
      (result) => ({ result }),
      (error) => ({ error, result: error.result }),
    );
    const fault = outcome.error?.diagnostics
      .flatMap(({ file, message, details = [], hint }) => [file, message, ...details, hint])
      .join('\n')
      // Paths are shown from the current folder where that is shorter.
      .replaceAll(`${path.relative('.', p.dir)}/app/`, '')
      .replaceAll(`${p.dir}/app/`, '');
    return Object.assign(p, {
      error: undefined,
      ...outcome,
      fault,
      warnings: outcome.result?.warnings.map(({ message }) => message),
    });
  };
  p.out = () => {
    if (p.error) throw p.error;
    return p.tree('app/out');
  };
  return p.again();
}

/** Runs a data recipe, and adds `rows()`. */
export async function tabulate(files, options) {
  const inData = Object.entries(files).map(([name, value]) => [`data-t/${name}`, value]);
  const p = await react({ ...Object.fromEntries(inData), 'view-t/Render rows.json': '{{ rows | json }}' }, options);
  return Object.assign(p, { rows: () => JSON.parse(p.out()['t/rows.json']) });
}
