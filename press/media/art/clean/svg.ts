// Keeps of an SVG what a browser draws.
import { type Attr, type Element, type Node, XMLSerializer } from '@xmldom/xmldom'
import { childrenOf, isTextNode, parseSvg } from '../file/svg.ts'
import { type CleanAddress, cleanCss } from './css.ts'

/** Any other is an editor's own, or that of metadata. */
const DRAWN_NAMESPACE = /^http:\/\/www\.w3\.org\/(?:2000\/svg|1999\/x(?:link|html)|XML\/1998\/|1998\/Math\/)/
/** In a picture that a style sheet names, there are no tooltips and no script runs. */
const UNDRAWN_ELEMENTS = ['metadata', 'title', 'desc', 'script']
/** Names of layers, and the whole document that draw.io keeps in `content` */
const NOTE_ATTRIBUTE = /^(?:data-|aria-|content$|alt$|title$|xlink:title$|xml:base$)/
const ADDRESS_ATTRIBUTES = ['href', 'src']
const OWN_ADDRESS = /^\s*(?:#|data:)/i

interface Job {
  cleanAddress: CleanAddress
  /** The text of its style sheets, which may select by any attribute */
  styles: string
}

const isDrawnNamespace = (namespace: string | null): boolean => !namespace || DRAWN_NAMESPACE.test(namespace)

function isDrawnNode(node: Node): boolean {
  if (node.nodeType !== node.ELEMENT_NODE) return isTextNode(node)
  return isDrawnNamespace(node.namespaceURI) && !UNDRAWN_ELEMENTS.includes(node.localName!)
}

function isDrawnAttribute({ name, localName, namespaceURI, value }: Attr, { styles }: Job): boolean {
  if (name === 'xmlns' || name.startsWith('xmlns:')) return isDrawnNamespace(value)
  if (!isDrawnNamespace(namespaceURI)) return false
  // A picture loads no other file, and the path may name its owner's folders.
  if (ADDRESS_ATTRIBUTES.includes(localName!)) return OWN_ADDRESS.test(value)
  return !NOTE_ATTRIBUTE.test(name) || styles.includes(`[${name}`)
}

async function cleanElement(element: Element, job: Job): Promise<void> {
  const { cleanAddress } = job
  for (const attribute of [...element.attributes]) {
    const { name, namespaceURI, value } = attribute
    if (!isDrawnAttribute(attribute, job)) {
      element.removeAttributeNode(attribute)
      continue
    }
    const isCss = name === 'style' || value.includes('url(')
    element.setAttributeNS(namespaceURI, name, await (isCss ? cleanCss(value, cleanAddress) : cleanAddress(value)))
  }
  for (const node of [...element.childNodes].filter(node => !isDrawnNode(node))) element.removeChild(node)
  if (element.localName === 'style') element.textContent = await cleanCss(element.textContent ?? '', cleanAddress)
  for (const child of childrenOf(element)) await cleanElement(child, job)
}

export async function cleanSvg(text: string, cleanAddress: CleanAddress): Promise<string> {
  const root = parseSvg(text).documentElement!
  const styles = [...root.getElementsByTagNameNS('*', 'style')].map(style => style.textContent).join('')
  await cleanElement(root, { cleanAddress, styles })
  return new XMLSerializer().serializeToString(root)
}
