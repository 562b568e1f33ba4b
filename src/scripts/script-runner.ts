import type { ScriptCall } from './run-script';

/** Whether and how a run starts scripts. */
export interface ScriptRunner {
  /** The scripts that will be started, in the run or after it. Trust is asked for them before it begins. */
  stages: readonly string[];
  /** Absent where the run itself starts none. */
  start?: (call: ScriptCall) => Promise<void>;
}

/** Loads what it needs on first use, since most runs have no script. */
export async function startInShell(call: ScriptCall): Promise<void> {
  const { runScript } = await import('./run-script');
  await runScript(call);
}

export const IN_SHELL: ScriptRunner = { stages: ['before', 'shape', 'after', 'finish'], start: startInShell };

/** For a run that starts no script. `laterStages` are those that follow it. */
export function noScripts(laterStages: readonly string[] = []): ScriptRunner {
  return { stages: laterStages };
}
