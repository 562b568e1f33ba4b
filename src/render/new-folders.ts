import path from 'node:path';
import { lstatOf } from '../base/paths';
import type { FolderCopy, StagingOptions } from '../output/staging';
import type { Transaction } from '../output/transaction';
import { allNodes } from './tree';
import type { VirtualFile } from './virtual-file';

/** Below this, starting threads costs more than it saves. */
const FEWEST_FILES = 200;

/** For a plain copy: copies the top folders that the output lacks, each as a whole, and gives those that are done. */
export async function copyNewFolders(
  root: VirtualFile,
  transaction: Transaction,
  options: Omit<StagingOptions, 'source'>,
): Promise<Set<VirtualFile>> {
  const fresh = root.children.filter((node) => node.isDir && !lstatOf(path.join(transaction.root, node.name)));
  const trees = fresh.map(allNodes);
  if (trees.reduce((count, nodes) => count + nodes.length, 0) < FEWEST_FILES) return new Set();
  const source = root.fullSourcePath;
  const copies = trees.map((nodes): FolderCopy => {
    const nameOf = (node: VirtualFile) => node.relativeSourcePath.replaceAll('/', path.sep);
    return {
      folders: nodes.filter((node) => node.isDir).map((node) => ({ name: nameOf(node), mode: node.folderMode() })),
      files: nodes.filter((node) => !node.isDir && !node.isLink).map(nameOf),
      links: nodes.filter((node) => node.isLink).map(nameOf),
    };
  });
  const done = await transaction.copyFolders(copies, { ...options, source });
  return new Set(fresh.filter((_, index) => done.has(copies[index]!)));
}
