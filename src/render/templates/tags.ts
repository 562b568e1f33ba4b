import type { TemplateOptions } from '../../recipe/schema';

/** Whether a text needs the template engine at all. This file does not load it. */
export function hasTags(text: string, { tags }: TemplateOptions = {}): boolean {
  return (
    text.includes(tags?.variableStart ?? '{{') ||
    text.includes(tags?.blockStart ?? '{%') ||
    text.includes(tags?.commentStart ?? '{#')
  );
}

/** The text before the first tag. */
export function literalStart(text: string, options?: TemplateOptions): string {
  const { variableStart = '{{', blockStart = '{%', commentStart = '{#' } = options?.tags ?? {};
  return [variableStart, blockStart, commentStart].reduce((start, tag) => start.split(tag)[0]!, text);
}
