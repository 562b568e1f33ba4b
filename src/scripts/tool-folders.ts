import path from 'node:path';
import { upwardFrom } from '../base/paths';

/** node_modules/.bin of a folder and of those above it. One may be missing yet: the script may install it. */
export function toolFolders(folder: string): string[] {
  return upwardFrom(folder).map((each) => path.join(each, 'node_modules', '.bin'));
}
