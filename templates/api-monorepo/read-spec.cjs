const fs = require('node:fs');
const path = require('node:path');

/** Gives the templates the operations of the spec that the "spec" recipe wrote. */
module.exports = (recipe) => {
  const spec = JSON.parse(fs.readFileSync(path.join(recipe.map.spec.to, 'openapi.json'), 'utf8'));
  const operations = Object.entries(spec.paths).flatMap(([route, methods]) =>
    Object.entries(methods).map(([method, { operationId, requestBody }]) => {
      const schema = requestBody?.content['application/json'].schema.$ref.split('/').at(-1);
      return {
        id: operationId,
        method: method.toUpperCase(),
        route,
        collection: route.split('/')[1],
        takesId: route.includes('{id}'),
        required: schema && spec.components.schemas[schema].required,
      };
    }),
  );
  recipe.data = { ...recipe.data, operations };
};
