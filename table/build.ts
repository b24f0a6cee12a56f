// A card's markup is written once, as calls of a builder. Vue's `h` is one such builder, and `element` is the other.

/** One that is undefined is left out. */
export type Attributes = Record<string, string | undefined>

/** A child that is a string is text, and never markup. */
export type Build<Node> = (tag: string, attributes: Attributes, children?: (Node | string)[]) => Node

export const element: Build<HTMLElement> = (tag, attributes, children = []) => {
  const made = document.createElement(tag)
  setAttributes(made, attributes)
  made.append(...children)
  return made
}

/** Touches only those that change, since each touch has the element restyled. */
export function setAttributes(target: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) target.removeAttribute(name)
    else if (target.getAttribute(name) !== value) target.setAttribute(name, value)
  }
}

/** For an attribute that means something by being there */
export const flag = (isSet: boolean): 'true' | undefined => isSet ? 'true' : undefined
