import { kebabCase } from 'change-case';
import { isRecord } from '../base/data';
import { isNothing, type Props } from './runtime';

const VOID_TAGS = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const NAMES: Record<string, string> = {
  className: 'class',
  htmlFor: 'for',
  httpEquiv: 'http-equiv',
  charSet: 'charset',
};
const UNITLESS = /^(opacity|zIndex|fontWeight|lineHeight|flex(Grow|Shrink)?|order|zoom|--.*)$/;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#x27;' };

/** Text inside `tag`. Scripts and styles know no entities, so there only what would end the tag is defused. */
export function escapeMarkup(text: string, tag = ''): string {
  return /^(script|style)$/.test(tag)
    ? text.replaceAll('</', '<\\/')
    : text.replace(/[&<>"']/g, (character) => ENTITIES[character]!);
}

/** An HTML or XML element around content that is escaped already. */
export function markupOf(tag: string, props: Props, content: string): string {
  const attributes = Object.entries(props).flatMap(([name, value]) => {
    if (['children', 'dangerouslySetInnerHTML'].includes(name) || typeof value === 'function') return [];
    if (!/^[\w:.-]+$/.test(name)) throw new TypeError(`"${name}" is not a valid name for an attribute of <${tag}>`);
    const spelled = typeof value === 'boolean' && name.includes('-') ? String(value) : value === true ? '' : value;
    if (isNothing(spelled)) return [];
    const text =
      isRecord(spelled) && name === 'style' ? styleOf(spelled) : (spelled as string | number | URL).toString();
    return ` ${Object.hasOwn(NAMES, name) ? NAMES[name] : name}="${escapeMarkup(text)}"`;
  });
  const inner = isRecord(props.dangerouslySetInnerHTML) ? String(props.dangerouslySetInnerHTML.__html) : content;
  return `<${tag}${attributes.join('')}${VOID_TAGS.test(tag) && inner === '' ? '/>' : `>${inner}</${tag}>`}`;
}

function styleOf(style: Props): string {
  return Object.entries(style)
    .filter(([, value]) => !isNothing(value))
    .map(
      ([name, value]) =>
        `${name.startsWith('--') ? name : kebabCase(name)}:${String(value)}${typeof value === 'number' && value !== 0 && !UNITLESS.test(name) ? 'px' : ''}`,
    )
    .join(';');
}
