import { type Document, DOMParser, type Element, type Node, onErrorStopParsing } from '@xmldom/xmldom'
import { fault } from '../../../system/fault.ts'
import { InputError } from '../../../system/problems.ts'

const ENTITY = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"]*)"|'([^']*)')/g
const HIDDEN = /\bdisplay\s*:\s*none/
const NOT_RENDERED = ['title', 'desc', 'metadata', 'foreignObject']

/** Illustrator names its namespaces and styles by entities, which the parser does not read. */
function expandEntities(text: string): string {
  const values = new Map(text.matchAll(ENTITY).map(([, name, double, single]) => [name, double ?? single]))
  return values.size ? text.replace(/&([\w.-]+);/g, (written, name) => values.get(name) ?? written) : text
}

export function parseSvg(text: string): Document {
  try {
    const parser = new DOMParser({ onError: onErrorStopParsing, locator: false })
    return parser.parseFromString(expandEntities(text).trim(), 'text/xml')
  }
  catch (error) {
    const damaged = fault('damaged-file', {}, 'The SVG is damaged, and a browser would not draw it. Export it again.')
    throw new InputError(damaged, { cause: error })
  }
}

export const isTextNode = (node: Node): boolean =>
  node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE

export const childrenOf = (element: Element): Element[] =>
  [...element.childNodes].filter((node): node is Element => node.nodeType === node.ELEMENT_NODE)

function textsIn(element: Element, isInText: boolean): string[] {
  const isHidden = element.getAttribute('display') === 'none' || HIDDEN.test(element.getAttribute('style') ?? '')
  if (isHidden || NOT_RENDERED.includes(element.localName!)) return []
  const isText = isInText || element.localName === 'text'
  const own = isText ? [...element.childNodes].filter(isTextNode).map(node => node.nodeValue!) : []
  return [...own, ...childrenOf(element).flatMap(child => textsIn(child, isText))]
}

/** Without the text of hidden layers, where an artist keeps it once it has been turned into outlines */
export const drawnTextOf = (svg: string): string => textsIn(parseSvg(svg).documentElement!, false).join(' ')
