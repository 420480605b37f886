// Makes elements. Nothing is ever parsed as HTML, and the page's policy would refuse it.
import type { Attributes } from '@refrain/collection/report';

export type Child = Node | string;

function filled<E extends HTMLElement | SVGElement>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    // The policy forbids the attribute `style`, but not the property.
    if (name === 'style') element.style.cssText = String(value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...children);
  return element;
}

export function h(tag: string, attributes: Attributes, ...children: Child[]): HTMLElement {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLElement {
  const element = h('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', onClick);
  return element;
}

/** The element of index.html that has this id. */
export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no element called ${id}`);
  return element as E;
}

/** Unlike `disabled`, this lets a button keep the focus. */
export function setAvailable(element: HTMLElement, isAvailable: boolean): void {
  element.setAttribute('aria-disabled', String(!isAvailable));
}

/** Characters that show nothing, break a line or reorder the text around them. */
const HIDDEN = /([\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\u200b\ufeff])/u;
const LETTERS: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

function writtenOut(character: string): string {
  const digits = character.charCodeAt(0).toString(16);
  return LETTERS[character] ?? (digits.length > 2 ? `\\u${digits.padStart(4, '0')}` : `\\x${digits.padStart(2, '0')}`);
}

/** A user's text, with each hidden character written out and set apart from a backslash that was typed. */
export function shown(text: string): Child[] {
  return text.split(HIDDEN).map((piece, i) => (i % 2 ? h('span', { class: 'escape' }, writtenOut(piece)) : piece));
}

/** `shown` for an attribute, which holds no elements. */
export function shownPlainly(text: string): string {
  return text.replace(new RegExp(HIDDEN, 'gu'), writtenOut);
}
