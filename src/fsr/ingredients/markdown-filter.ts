import type * as marked from 'marked';

/** The `markdown` filter. Add `| safe` to print its HTML in a page. */
export function markdownToHtml(text: unknown): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- filters are synchronous, and few templates use this
  return (require('marked') as typeof marked).parse(String(text), { async: false });
}
