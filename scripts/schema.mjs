// Writes schema.json from the recipe schema in src/. With --print it goes to stdout instead.
import { toJsonSchema } from '@valibot/to-json-schema';
import { createJiti } from 'jiti';
import fs from 'node:fs';

const { recipeFields } = await createJiti(import.meta.url, { fsCache: false }).import('../src/recipe/schema.ts');
// Functions and custom checks have no JSON form; the engine applies them.
const schema = toJsonSchema(recipeFields, {
  errorMode: 'ignore',
  overrideSchema: ({ jsonSchema }) =>
    jsonSchema.anyOf && { ...jsonSchema, anyOf: jsonSchema.anyOf.filter((option) => Object.keys(option).length > 0) },
});
schema.properties.recipes.items = { $ref: '#' };

const text = `${JSON.stringify({ $schema: schema.$schema, title: 'fstr recipe', ...schema }, null, 2)}\n`;
if (process.argv.includes('--print')) process.stdout.write(text);
else fs.writeFileSync(new URL('../schema.json', import.meta.url), text);
