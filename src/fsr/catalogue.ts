import { UsageError } from '../base/errors';
import { RecipeRegistryEntry } from './names';
import type { InstructionFunction, Reader, RecipeType, Registry, Runner } from './registry-types';

export interface KnownType extends RecipeType {
  name: string;
  functions: Record<string, InstructionFunction>;
}

/** Registries laid over one another. */
export class Catalogue {
  /** In the order in which they run. */
  readonly types: KnownType[] = [];
  readonly runners = new Map<string, Runner>();
  readonly readers = new Map<string, Reader>();

  constructor(registries: Registry[]) {
    for (const registry of registries) this.add(registry);
  }

  get entries(): RecipeRegistryEntry[] {
    return this.types.map(({ name, functions }) => new RecipeRegistryEntry(name, Object.keys(functions)));
  }

  typeNamed(name: string): KnownType | undefined {
    return this.types.find((type) => type.name === name.toLowerCase());
  }

  private add({ recipeTypes = {}, runners = {}, readers = {} }: Registry): void {
    for (const [extension, runner] of Object.entries(runners)) this.runners.set(lastExtension(extension), runner);
    for (const [extension, reader] of Object.entries(readers)) this.readers.set(lastExtension(extension), reader);
    for (const [name, { functions = {}, ...rest }] of Object.entries(recipeTypes)) {
      const type = Object.assign(this.typeNamed(name) ?? this.insert(name.toLowerCase(), rest.after), rest);
      for (const [functionName, definition] of Object.entries(functions)) {
        const known = Object.keys(type.functions).find((other) => other.toLowerCase() === functionName.toLowerCase());
        type.functions[known ?? functionName] = typeof definition === 'function' ? { perform: definition } : definition;
      }
    }
  }

  private insert(name: string, after: string | undefined): KnownType {
    const type: KnownType = { name, functions: {} };
    const neighbour = this.typeNamed(after ?? 'receipt');
    if (after !== undefined && !neighbour)
      throw new UsageError(`the recipe type "${name}" is to run after "${after}", which is not a recipe type`);
    this.types.splice(
      neighbour ? this.types.indexOf(neighbour) + Number(after !== undefined) : this.types.length,
      0,
      type,
    );
    return type;
  }
}

/** `ts` for `d.TS`. */
export function lastExtension(extension: string): string {
  return extension.slice(extension.lastIndexOf('.') + 1).toLowerCase();
}
