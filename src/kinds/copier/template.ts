import type { RandomSource } from '../../base/dice';
import type { ForeignTemplate } from '../../context/foreign-template';
import { Environment, folderLoader, type RenderOptions, type Variables } from '../../jinja';
import { readConfig } from './config';
import { questionsIn } from './prompts';
import type { WrittenQuestion } from './question';
import { Settings } from './settings';
import type { TemplateVersion } from './version';

/** A copier template as one run has read it. */
export class CopierTemplate {
  readonly settings: Settings;
  readonly questions: WrittenQuestion[];
  /** The index of each question, by its name. */
  readonly turns: Map<string, number>;
  readonly isUpdate: boolean;
  readonly environment: Environment;
  private random?: RandomSource;

  constructor(
    readonly foreign: ForeignTemplate,
    marker: string,
    readonly version: TemplateVersion,
  ) {
    const { folder, label, now, stored } = foreign;
    const config = readConfig(marker, label);
    this.settings = new Settings(config);
    this.questions = questionsIn(config, this.settings, foreign.inherited);
    this.turns = new Map(this.questions.map(({ name }, index) => [name, index]));
    this.isUpdate = stored !== undefined;
    this.environment = new Environment({
      ...this.settings.jinja,
      loader: folderLoader(folder, { label }),
      now,
      random: (site, file) => this.random!(site, file),
    });
  }

  render(text: string, variables: Variables, options: RenderOptions, random: RandomSource): string {
    this.random = random;
    return this.environment.render(text, variables, options);
  }
}
