import fs from 'node:fs';
import path from 'node:path';
import type { RenderFunction } from 'fstr';

interface Operation {
  name: string;
  method: string;
  path: string;
}

/** Gives the client a method for each operation in the file that the "spec" recipe made. */
const handler: RenderFunction = (recipe, renderer) => {
  const spec = fs.readFileSync(path.join(recipe.map.spec!.to, 'api.json'), 'utf8');
  const methods = (JSON.parse(spec).operations as Operation[])
    .map(({ name, method, path }) => `${name}: (body) => request(url + '${path}', '${method}', body),`)
    .join('\n');

  renderer.onFile(async (node) => {
    if (node.ext !== '.tpl') return;
    const template = fs.readFileSync(node.fullSourcePath, 'utf8');
    node.write(await renderer.renderAsTemplateString(template, { methods }), path.basename(node.name, '.tpl'));
  });
};

export default handler;
