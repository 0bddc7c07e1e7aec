import { inertLine } from '../escaping';

/** Nothing on the page is ever parsed as HTML, and no character of the user's can reorder what it shows. */
export function textOf(text: string): Text {
  return new Text(text.split('\n').map(inertLine).join('\n'));
}

/** Strings among the children become text nodes. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  if (className) created.className = className;
  created.append(...children.map((child) => (typeof child === 'string' ? textOf(child) : child)));
  return created;
}

export function button(className: string, onClick: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  const created = element('button', className, ...children);
  created.addEventListener('click', onClick);
  return created;
}

export function formatNumber(number: number): string {
  return number.toLocaleString('en');
}
