import { DEVICE_NAME, FORBIDDEN_CHARACTERS, LONGEST_NAME_BYTES } from '../base/file-names';

const RESERVED = /[<>:"“”/\\?*&]/g;
const DISCOURAGED = /[^\p{L}\p{N}\p{M}_. -]/gu;

/** Why a name is not compliant, each as the end of "the name …". */
export function nameErrors(name: string): string[] {
  const reserved = name.match(RESERVED);
  const forbidden = name.replace(RESERVED, '').match(FORBIDDEN_CHARACTERS);
  const bytes = Buffer.byteLength(name);
  return [
    reserved && `holds ${quoted(reserved)}, which fsr reserves`,
    forbidden && `holds ${quoted(forbidden)}, which Windows forbids`,
    DEVICE_NAME.test(name) && 'is that of a device on Windows',
    /[. ]$/.test(name) && `ends in a ${name.endsWith('.') ? 'dot' : 'space'}, which Windows drops`,
    bytes > LONGEST_NAME_BYTES && `is ${bytes} bytes long, and file systems allow ${LONGEST_NAME_BYTES}`,
  ].filter((error) => typeof error === 'string');
}

export function nameWarning(name: string): string | undefined {
  const discouraged = name.replace(RESERVED, '').replace(FORBIDDEN_CHARACTERS, '').match(DISCOURAGED);
  return discouraged ? `holds ${quoted(discouraged)}, which fsr discourages` : undefined;
}

/** The nearest name that has neither errors nor warnings. */
export function goodName(name: string): string {
  const clean =
    name
      .replace(DISCOURAGED, '_')
      .replace(/[. ]+$/, '')
      .replace(DEVICE_NAME, '$&_') || '_';
  const extension = /\.\w{1,10}$/.exec(clean)?.[0] ?? '';
  const stem = [...clean.slice(0, clean.length - extension.length)].slice(0, LONGEST_NAME_BYTES);
  while (Buffer.byteLength(stem.join('') + extension) > LONGEST_NAME_BYTES) stem.pop();
  return (stem.join('') + extension).replace(/[. ]+$/, '') || '_';
}

function quoted(characters: string[]): string {
  return [...new Set(characters)]
    .map((character) => (character === '"' ? `'"'` : character === '\\' ? '"\\"' : JSON.stringify(character)))
    .join(' and ');
}
