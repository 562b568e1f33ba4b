import type { Diagnostic } from '../base/diagnostic';
import type { VirtualFile } from './virtual-file';

const PROPERTIES = ['name', 'skip', 'mode'] as const;

/** Notices a handler that renames, skips or sets the mode of a file which an earlier one has written already. */
export class LateChanges {
  private readonly written = new WeakMap<VirtualFile, unknown[]>();

  constructor(private readonly warn: (warning: Diagnostic) => void) {}

  readonly note = (node: VirtualFile): void => {
    if (!node.isDir && node.handled && !node.skip)
      this.written.set(
        node,
        PROPERTIES.map((name) => node[name]),
      );
  };

  readonly check = (node: VirtualFile): void => {
    const before = this.written.get(node);
    const changed = before && PROPERTIES.find((name, index) => node[name] !== before[index]);
    if (!changed) return;
    this.warn({
      message: `a handler sets "${changed}" on a file that the one before it has written already`,
      hint: 'List your handler first.',
    });
  };
}
