import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { Header } from 'tar/header';
import yazl from 'yazl';

/** A tar of entries `[path, content]` or `[path, { content, mode, type, linkpath }]`, however unsound they are. */
export function tar(entries) {
  const blocks = entries.flatMap(([path, value]) => {
    const { content = '', ...fields } = typeof value === 'string' ? { content: value } : value;
    const [header, body] = [Buffer.alloc(512), Buffer.from(content)];
    new Header({ path, type: 'File', mode: 0o644, size: body.length, mtime: new Date(0), ...fields }).encode(header, 0);
    return [header, body, Buffer.alloc((512 - (body.length % 512)) % 512)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

export const tgz = (entries) => gzipSync(tar(entries));

/** The same as a zip. yazl refuses `..`, so write `!!` for it. */
export async function zip(entries) {
  const file = new yazl.ZipFile();
  for (const [path, value] of entries) {
    const { content = '', mode = 0o644, type, linkpath } = typeof value === 'string' ? { content: value } : value;
    if (type === 'Directory') file.addEmptyDirectory(path);
    else
      file.addBuffer(Buffer.from(linkpath ?? content), path, {
        mode: linkpath ? 0o120777 : 0o100000 | mode,
        compress: false,
      });
  }
  file.end();
  return Buffer.from((await buffer(file.outputStream)).toString('latin1').replaceAll('!!/', '../'), 'latin1');
}

export const symlink = (linkpath) => ({ type: 'SymbolicLink', linkpath });
