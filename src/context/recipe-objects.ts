import { type Data, isRecord, mergeData, setOwn } from '../base/data';
import { type RecipeNode, withDescendants } from '../graph/node';
import { applyGiven, type GivenData, nestedAt } from '../recipe/given-data';
import type { RecipeEvent } from './events';
import { Recipe, type RecipeHost } from './recipe';

export interface RecipeObjectsOptions {
  cwd: string;
  output: string;
  given: GivenData;
  /** What every template sees, unless its data has the same name. */
  globals: Data;
  emit(node: RecipeNode, event: RecipeEvent): void;
}

/** The Recipe object of each node, and the data that it sees. */
export class RecipeObjects {
  private readonly recipes = new Map<RecipeNode, Recipe>();
  private readonly nodes = new Map<Recipe, RecipeNode>();
  /** The answers to a recipe's own questions and its ancestors'. */
  private readonly answers = new Map<RecipeNode, Data>();
  private readonly map: Record<string, Recipe> = {};
  /** `recipes` in templates. */
  private readonly views: Data = Object.create(null) as Data;
  /** Published, and not among the views until a template may look. */
  private readonly unviewed: RecipeNode[] = [];
  private readonly host: RecipeHost = {
    contextOf: (recipe) => this.contextOf(this.nodes.get(recipe)!),
    log: (recipe, level, message) => this.options.emit(this.nodes.get(recipe)!, { type: 'log', level, message }),
  };

  constructor(private readonly options: RecipeObjectsOptions) {}

  of(node: RecipeNode): Recipe {
    return this.recipes.get(node)!;
  }

  add(node: RecipeNode): void {
    const { cwd, output, given } = this.options;
    const base = node.parent && this.of(node.parent).to;
    const recipe = new Recipe(node.entry.written, this.map, { output: base ?? output, previousOutput: base ?? cwd });
    this.recipes.set(node, recipe);
    this.nodes.set(recipe, node);
    recipe.host = this.host;

    const own: unknown = recipe.data ?? {};
    const hasGiven = given.settings.length > 0 || Object.keys(given.data).length > 0;
    // With nothing given, a handler gets the very object that the recipe holds, as in fst.
    if (hasGiven && isRecord(own)) recipe.data = applyGiven(own, given, this.dataOf(node));
    const inherited = node.parent && this.answers.get(node.parent);
    if (inherited) this.overlay(node, inherited);
    this.publish(node);
  }

  /** An answer is as strong as `--set`, for the recipe that asked and all below it. */
  answer(asker: RecipeNode, name: string, value: unknown): void {
    for (const node of withDescendants([asker])) this.overlay(node, nestedAt(name.split('.'), value));
  }

  /** Makes this the recipe that its name means, where names repeat. */
  publish(node: RecipeNode): void {
    const recipe = this.of(node);
    setOwn(this.map, recipe.name, recipe);
    this.unviewed.push(node);
  }

  /** Ancestors' data, the recipe's own and the caller's, as they are now: handlers may change them. */
  dataOf(node: RecipeNode): Data {
    const inherited = node.parent ? this.dataOf(node.parent) : {};
    const own: unknown = this.of(node).data;
    return isRecord(own)
      ? mergeData(inherited, own)
      : mergeData(applyGiven(inherited, this.options.given), this.answers.get(node) ?? {});
  }

  private contextOf(node: RecipeNode): Data {
    for (const each of this.unviewed.splice(0)) {
      const recipe = this.of(each);
      const dataOf = () => this.dataOf(each);
      this.views[recipe.name] = {
        name: recipe.name,
        get data(): unknown {
          return isRecord(recipe.data ?? {}) ? dataOf() : (recipe.data as unknown);
        },
      };
    }
    // This runs for each file, and a plain key after a spread compiles to much slower code.
    const builtIn = { recipes: this.views };
    return { ...this.options.globals, ...builtIn, ...this.dataOf(node) };
  }

  private overlay(node: RecipeNode, answers: Data): void {
    const recipe = this.of(node);
    const own: unknown = recipe.data ?? {};
    this.answers.set(node, mergeData(this.answers.get(node) ?? {}, answers));
    if (isRecord(own)) recipe.data = mergeData(own, answers);
  }
}
