import { type Data, isRecord, mergeData, setOwn } from '../base/values';
import type { RecipeNode } from '../graph/node';
import { applyGiven, type GivenData } from '../recipe/data';
import type { RecipeEvent } from './events';
import { createLogger } from './logger';
import { Recipe } from './recipe';

export interface RosterOptions {
  cwd: string;
  output: string;
  given: GivenData;
  now: Date;
  emit(node: RecipeNode, event: RecipeEvent): void;
}

/** The Recipe object of each node, and the data that it sees. */
export class Roster {
  private readonly recipes = new Map<RecipeNode, Recipe>();
  private readonly map: Record<string, Recipe> = {};
  /** `recipes` in templates. */
  private readonly views: Data = Object.create(null) as Data;

  constructor(private readonly options: RosterOptions) {}

  of(node: RecipeNode): Recipe {
    return this.recipes.get(node)!;
  }

  add(node: RecipeNode): void {
    const { cwd, output, given, now } = this.options;
    const base = node.parent && this.of(node.parent).to;
    const recipe = new Recipe(node.entry.written, this.map, { output: base ?? output, previousOutput: base ?? cwd });
    this.recipes.set(node, recipe);
    recipe.logger = createLogger((level, message) => this.options.emit(node, { type: 'log', level, message }));
    recipe.contextOf = () => ({ now, recipes: this.views, ...this.dataOf(node) });

    const own: unknown = recipe.data ?? {};
    const hasGiven = given.settings.length > 0 || Object.keys(given.data).length > 0;
    // With nothing given, a handler gets the very object that the recipe holds, as in fst.
    if (hasGiven && isRecord(own)) recipe.data = applyGiven(own, given, this.dataOf(node));
    this.publish(node);
  }

  /** Makes this the recipe that its name means, where names repeat. */
  publish(node: RecipeNode): void {
    const recipe = this.of(node);
    const dataOf = () => this.dataOf(node);
    setOwn(this.map, recipe.name, recipe);
    this.views[recipe.name] = {
      name: recipe.name,
      get data(): unknown {
        return isRecord(recipe.data ?? {}) ? dataOf() : (recipe.data as unknown);
      },
    };
  }

  /** Ancestors' data, the recipe's own and the caller's, as they are now: handlers may change them. */
  dataOf(node: RecipeNode): Data {
    const inherited = node.parent ? this.dataOf(node.parent) : {};
    const own: unknown = this.of(node).data;
    return isRecord(own) ? mergeData(inherited, own) : applyGiven(inherited, this.options.given);
  }
}
