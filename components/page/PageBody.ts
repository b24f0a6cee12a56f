// Draws the nodes of one of the band's pages. They hold only text and plain tags, so no HTML is ever parsed.
import { type FunctionalComponent, h, type VNodeChild } from 'vue'
import { hasAvif, type PageNode, type Picture, sourceSetOf } from '../../core/index.ts'
import PageLink from '../site/PageLink.vue'
import { splitAtUnbroken } from './unbroken.ts'

const SIZES = 'min(100vw - 40px, 42rem)'
/** Each takes its own direction, since a page may mix scripts. */
const BLOCKS = /^(?:p|h\d|ul|ol|blockquote)$/

/** Another site opens in a new tab, so that the music plays on. */
const targetOf = (address: string): string | undefined => /^http/i.test(address) ? '_blank' : undefined

function drawPicture(picture: Picture, alt: string, baseUrl: string): VNodeChild {
  const { width, file } = picture.sizes.at(-1)!
  const box = { width, height: Math.round(width / picture.aspect), sizes: SIZES }
  const avif = { type: 'image/avif', sizes: SIZES, srcset: sourceSetOf(picture, baseUrl, 'avif') }
  return h('picture', [
    hasAvif(picture) && h('source', avif),
    h('img', { ...box, alt, loading: 'lazy', srcset: sourceSetOf(picture, baseUrl, 'webp'), src: baseUrl + file }),
  ])
}

function drawCellText(text: string): VNodeChild {
  return splitAtUnbroken(text).map((part, index) => index % 2 ? h('span', { class: 'unbroken' }, part) : part)
    .filter(part => part !== '')
}

function draw(node: PageNode, baseUrl: string, isInTable = false): VNodeChild {
  if (typeof node === 'string') return isInTable ? drawCellText(node) : node
  if (node.tag === 'img') return drawPicture(node.picture, node.alt, baseUrl)
  const isTabular = isInTable || node.tag === 'table'
  const children = (): VNodeChild[] => node.children.map(child => draw(child, baseUrl, isTabular))
  if (node.tag === 'a') return h(PageLink, { to: node.to, target: targetOf(node.to) }, children)
  const { tag, id, start } = node
  // A browser would add the tbody, and Vue would then not find what it had prerendered. The keys can scroll the frame.
  if (tag === 'table') return h('div', { class: 'table', tabindex: 0 }, h('table', h('tbody', children())))
  return h(tag, { id, start, dir: BLOCKS.test(tag) ? 'auto' : undefined }, children())
}

export const PageBody: FunctionalComponent<{ nodes: PageNode[], baseUrl: string }> = ({ nodes, baseUrl }) =>
  h('div', nodes.map(node => draw(node, baseUrl)))
PageBody.props = ['nodes', 'baseUrl']
