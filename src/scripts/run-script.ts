import type { Place } from '../base/diagnostic';
import { RecipeRuntimeError } from '../base/errors';
import { shown } from '../base/paths';
import { type ProcessEnd, type ProcessOptions, runProcess } from '../doors/process';
import { cmdFault } from './cmd-limits';
import { environmentFor, type ScriptSurroundings } from './script-environment';

const LAST_LINES = 20;

export interface ScriptCall
  extends ScriptSurroundings, Pick<ProcessOptions, 'grant' | 'signal' | 'onLine' | 'input' | 'onOutput'> {
  command: string;
  /** Started without a shell, in place of `command`, which then only names it. */
  program?: { file: string; args: string[] };
  stage: string;
  timeout?: number;
  /** Applied before a line is cut short, since half a secret would not be recognised. */
  redact: (text: string) => string;
  place?: () => Place;
}

/** Runs a script in a shell. Data reaches it through the environment only, so no value can become a command. */
export async function runScript(call: ScriptCall): Promise<void> {
  const { command, folder, signal, timeout, input, onOutput, program } = call;
  const env = environmentFor(call);
  const script = program
    ? `the script ${command}`
    : `the ${call.stage === 'shape' ? 'after' : call.stage} script of "${call.name}"`;
  const fault = process.platform === 'win32' && !program ? cmdFault(command, folder, env) : undefined;
  if (fault) throw new RecipeRuntimeError({ ...call.place?.(), ...fault, message: `${script} ${fault.message}` });

  const lastLines: string[] = [];
  const end = await runProcess(program?.file ?? command.trimStart(), program?.args ?? [], {
    grant: call.grant,
    cwd: folder,
    env,
    shell: !program,
    input,
    onOutput,
    signal,
    timeoutMs: timeout && timeout * 1000,
    onLine(line, stream) {
      if (lastLines.push(call.redact(line).slice(0, 1000)) > LAST_LINES) lastLines.shift();
      call.onLine(line, stream);
    },
  });
  if (end.exitCode === 0 && !end.timedOut) return;
  const hint = end.timedOut
    ? 'Raise "scripts.timeout" if it needs longer. A script gets no input, so it cannot wait for an answer.'
    : whereItRan(call);
  const message = `${script} ${howItEnded(end, timeout)}`;
  throw new RecipeRuntimeError({
    ...call.place?.(),
    message,
    details: program ? lastLines : [`$ ${command}`, ...lastLines],
    hint,
  });
}

function whereItRan({ stage, folder }: ScriptCall): string {
  if (stage === 'test') return 'It ran in a scratch folder. To look at the files, make them with fst create.';
  if (stage === 'shape') return 'The files of the template were not kept. To skip its scripts, add --no-scripts.';
  const where = `It ran in ${shown(folder) === '.' ? 'the working folder' : shown(folder)}.`;
  return ['after', 'finish', 'update'].includes(stage)
    ? `${where} The files of the recipe were written, and stay.`
    : where;
}

function howItEnded({ timedOut, startError, signal, exitCode }: ProcessEnd, timeout?: number): string {
  if (timedOut) return `timed out after ${timeout} s`;
  if (startError) return `could not be started (${startError})`;
  return signal ? `was ended by ${signal}` : `failed with exit code ${exitCode}`;
}
