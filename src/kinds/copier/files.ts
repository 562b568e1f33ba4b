// Writes the files of a copier template.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { TimeSlices } from '../../base/cancellation';
import { encodingFault } from '../../base/encoding';
import { RecipeRuntimeError } from '../../base/errors';
import { asFailure } from '../../base/failure';
import { lstatOf } from '../../base/paths';
import type { Workplace } from '../../context/workplace';
import { PurePath, repr } from '../../jinja';
import type { Content } from '../../output/content';
import { linkAt } from '../../output/links';
import type { Renderer } from '../../render/renderer';
import { pathMatcher } from './patterns';
import type { Scope } from './scope';
import { Tree, type TreeEntry } from './tree';

type Operation = 'copy' | 'update';

/** It walks the source by itself, since copier follows links to folders and takes its top from an answer. */
export async function writeFiles(scope: Scope, renderer: Renderer, workplace: Workplace): Promise<void> {
  const { recipe, transaction, signal } = workplace;
  const { settings, isUpdate, foreign } = scope.template;
  renderer.root.children = [];
  const label = (file: string) => renderer.labelPath(file);
  const [isNotCopied, isNotUpdated] = [excludedBy(scope, 'copy'), excludedBy(scope, 'update')];
  const isSkipped = matcherOf(scope, settings.skipIfExists, '_skip_if_exists', isUpdate ? 'update' : 'copy');
  // A file that is only left out of updates must not look as if the template had dropped it.
  const isLeftOut = (name: string) =>
    isUpdate
      ? isNotUpdated(name) && (isNotCopied(name) || !lstatOf(path.join(foreign.output, name)))
      : isNotCopied(name);

  const slices = new TimeSlices(signal);
  for (const entry of new Tree(renderer.root.fullSourcePath, scope, label).entries()) {
    const { name, source: origin, items } = entry;
    if (slices.isUp) await slices.pause();
    if (isLeftOut(name)) continue;
    const target = path.resolve(recipe.to, name);
    if (entry.type === 'folder') {
      transaction.folder(target, { origin });
      continue;
    }
    const variant = Object.fromEntries([...items].map(([key, value]) => [key, repr(value)]));
    transaction.put(target, contentOf(entry, JSON.stringify(variant), scope, label(origin)), {
      origin,
      variant,
      policy: isSkipped(name) ? 'skip' : undefined,
      handOver: isSkipped(name) || isNotUpdated(name),
    });
  }
}

export function excludedBy(scope: Scope, operation: Operation): (name: string) => boolean {
  return matcherOf(scope, scope.template.settings.exclude, '_exclude', operation);
}

function matcherOf(scope: Scope, patterns: string[], key: string, operation: Operation): (name: string) => boolean {
  const more = new Map([['_copier_operation', operation]]);
  return pathMatcher(patterns.map((text) => scope.renderSetting(text, key, { phase: 'render', more })));
}

/** `variant` tells apart the copies of one source, so that each has its own random values. */
function contentOf(entry: TreeEntry, variant: string, scope: Scope, file: string): Content {
  const { source, sourceName, isTemplate, items } = entry;
  const moment = { phase: 'render', name: `${sourceName} ${variant}`, file, path: source } as const;
  if (entry.type === 'link') {
    const link = linkAt(source);
    return { ...link, target: new PurePath(isTemplate ? scope.render(link.target, moment) : link.target).text() };
  }
  const { bytes, mode } = read(source, isTemplate, file);
  if (bytes && isUtf8(bytes))
    return { kind: 'bytes', mode, bytes: Buffer.from(scope.render(bytes.toString(), { ...moment, more: items })) };
  // With an empty suffix every file is a template, unless it is no text.
  if (!bytes || scope.template.settings.suffix === '') return { kind: 'copy', source, mode };
  throw new RecipeRuntimeError({ ...encodingFault(file, bytes), message: 'this template is not UTF-8 text' });
}

function read(source: string, isTemplate: boolean, label: string): { bytes?: Buffer; mode: number } {
  try {
    return {
      mode: (fs.statSync(source).mode & 0o777) | 0o200,
      bytes: isTemplate ? fs.readFileSync(source) : undefined,
    };
  } catch (error) {
    throw asFailure(error, `read ${label}`);
  }
}
