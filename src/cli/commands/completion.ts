import { command } from '../command';

export const completionCommand = command({
  name: 'completion',
  summary: 'Print a completion script for bash or zsh',
  flags: {},
  examples: [['fst completion >> ~/.bashrc', 'Complete commands and flags with Tab']],
  async run() {
    const script = `${await (await import('../help')).completionScript()}\n`;
    return { json: { script }, text: script };
  },
});
