import { setOwn } from '../../base/values';
import type { RecipeType } from '../extension';
import { faultIn } from '../fault';

export const info: RecipeType = {
  ingredients: 'readable',
  async start(step) {
    for (const ingredient of step.ingredients) {
      if (Object.hasOwn(step.info, ingredient.stem))
        throw faultIn(ingredient, `another file is info.${ingredient.stem} already`, 'Rename one of them.');
      setOwn(step.info, ingredient.stem, await step.read(ingredient));
    }
  },
};
