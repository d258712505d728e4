// Builds elements. A string always becomes a text node, so no text of the user's is ever parsed.

export type Child = Node | string | false | undefined | Child[];

type Properties<Element> = Partial<Omit<Element, 'style' | 'children' | 'innerHTML' | 'outerHTML'>>;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  for (const node of nodesOf(children)) element.append(node);
  return element;
}

function nodesOf(child: Child): (Node | string)[] {
  return Array.isArray(child) ? child.flatMap(nodesOf) : child ? [child] : [];
}

/** Keeps the keyboard's place: on the control that reads as the focused one did, or else on the first. */
export function refill(parent: HTMLElement, ...children: Child[]): void {
  const focused = document.activeElement;
  const hadFocus = document.hasFocus() && parent.contains(focused);
  const nameOf = (control: Element | null): string | undefined => control?.ariaLabel ?? control?.textContent;
  const name = nameOf(focused);
  parent.replaceChildren(...nodesOf(children));
  if (!hadFocus) return;
  const controls = [...parent.querySelectorAll<HTMLElement>(':is(button, select, input):enabled')];
  const heir = controls.find((control) => nameOf(control) === name) ?? controls[0];
  if (!heir) parent.tabIndex = -1;
  (heir ?? parent).focus({ preventScroll: true });
}

export function button(
  label: Child,
  onclick: () => void,
  properties: Properties<HTMLButtonElement> = {},
): HTMLButtonElement {
  return h('button', { type: 'button', onclick, ...properties }, label);
}

export function link(label: Child, onclick: () => void, title = ''): HTMLButtonElement {
  return button(label, onclick, { className: 'link', title });
}

export function code(...children: Child[]): HTMLElement {
  return h('code', {}, children);
}

export function note(...children: Child[]): HTMLElement {
  return h('p', { className: 'note' }, children);
}

export function row(...children: Child[]): HTMLElement {
  return h('div', { className: 'row' }, children);
}

export function heading(...children: Child[]): HTMLElement {
  return h('h2', {}, children);
}

export function list(items: Child[], className = ''): HTMLElement {
  return h(
    'ul',
    { className },
    items.map((item) => h('li', {}, item)),
  );
}

export function picker(
  label: string,
  options: string[],
  chosen: number,
  onPick?: (index: number) => void,
): HTMLSelectElement {
  const select = h(
    'select',
    { ariaLabel: label },
    options.map((option) => h('option', {}, option)),
  );
  select.selectedIndex = chosen;
  select.onchange = () => onPick?.(select.selectedIndex);
  return select;
}

export function field(label: Child, control: HTMLElement): HTMLElement {
  return h('label', { className: 'field' }, h('span', {}, label), control);
}
