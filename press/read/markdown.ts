// Turns Markdown into the few kinds of node that a page may have. Raw HTML stays text.
import { posix } from 'node:path'
import type { Definition, Nodes, Root } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { gfmFromMarkdown } from 'mdast-util-gfm'
import { gfm } from 'micromark-extension-gfm'
import type { PageNode, PageTag } from '../../core/album/page.ts'
import { pageRoute } from '../../core/routes.ts'
import { pageName } from '../page.ts'
import { InputError, type Report, type Source } from '../problems.ts'

/** A picture, by its path as it was written */
export interface WrittenPicture {
  path: string
  source: Source
}

type Node = PageNode<WrittenPicture>

interface Job {
  file: string
  report: Report
  definitions: Map<string, Definition>
  ids: Set<string>
}

const TAGS: Partial<Record<Nodes['type'], PageTag>> = {
  paragraph: 'p', blockquote: 'blockquote', listItem: 'li', thematicBreak: 'hr', break: 'br',
  emphasis: 'em', strong: 'strong', delete: 'del', table: 'table', tableRow: 'tr', footnoteDefinition: 'blockquote',
}
const DEEPEST = 40
const WEB_ADDRESS = /^https?:\/\//i
const OTHER_SITE = /^(?:https?:\/\/|mailto:|tel:)/i
const OWN_ROUTE = /^\/(?:(?:cards|orders|pages|embed)(?:\/[^/?#]+)?\/?)?(?:#.*)?$/

export const textOf = (node: PageNode<unknown>): string =>
  typeof node === 'string' ? node : 'children' in node ? node.children.map(textOf).join('') : ''

const decoded = (address: string): string =>
  address.replace(/(?:%[\da-f]{2})+/gi, code => Buffer.from(code.replaceAll('%', ''), 'hex').toString())

function findDefinitions(node: Nodes, found: Job['definitions'], depth: number = 0): Job['definitions'] {
  if (depth > DEEPEST) throw new InputError(`Its quotes or lists are nested past the limit of ${DEEPEST} levels.`)
  if (node.type === 'definition' && !found.has(node.identifier)) found.set(node.identifier, node)
  for (const child of 'children' in node ? node.children : []) findDefinitions(child, found, depth + 1)
  return found
}

function targetOf(url: string): string | undefined {
  if (OTHER_SITE.test(url) || url.startsWith('#')) return url
  if (OWN_ROUTE.test(url)) return url.replace(/\/?(#|$)/, '/$1')
  const [, name, place = ''] = /^([^:#]+)\.md(#.*)?$/i.exec(url) ?? []
  return name && pageRoute({ page: pageName(posix.basename(decoded(name))) }) + place
}

function linkOf({ report }: Job, url: string, children: Node[], source: Source): Node[] {
  const to = targetOf(url)
  if (to) return [{ tag: 'a', to, children }]
  report.warn(source, `The link to "${url}" is shown as plain text. A link may lead to a web address, to another `
  + '.md page, or to a page of the site such as /cards/.')
  return children
}

function pictureOf(job: Job, url: string, alt: string, source: Source): Node[] {
  if (!WEB_ADDRESS.test(url)) return [{ tag: 'img', alt, picture: { path: decoded(url), source } }]
  job.report.warn(source, 'This picture lies on another site, so it is shown as a link. Download it into the album.')
  return [{ tag: 'a', to: url, children: [alt || url] }]
}

/** As most Markdown sites make it, so that a link to "#tour-dates" works. */
function idOf({ ids }: Job, heading: string): string | undefined {
  const id = heading.toLowerCase().replace(/[^\p{L}\p{N}\s_-]/gu, '').trim().replace(/\s/g, '-')
  if (!id || ids.has(id)) return undefined
  ids.add(id)
  return id
}

function convert(job: Job, node: Nodes, isHeadRow: boolean = false): Node[] {
  const source = { file: job.file, line: node.position?.start.line, column: node.position?.start.column }
  const children = ('children' in node ? node.children : []).flatMap((child, index) =>
    convert(job, child, node.type === 'table' ? index === 0 : isHeadRow))
  const url = 'url' in node ? node.url : ('identifier' in node && job.definitions.get(node.identifier)?.url) || ''
  switch (node.type) {
    case 'text': return [node.value]
    case 'definition': return []
    case 'footnoteReference': return [`[${node.label}]`]
    case 'inlineCode': return [{ tag: 'code', children: [node.value] }]
    case 'code': return [{ tag: 'pre', children: [node.value] }]
    case 'tableCell': return [{ tag: isHeadRow ? 'th' : 'td', children }]
    case 'list': return [{ tag: node.ordered ? 'ol' : 'ul', start: node.start ?? undefined, children }]
    case 'link':
    case 'linkReference': return linkOf(job, url, children, source)
    case 'image':
    case 'imageReference': return pictureOf(job, url, node.alt ?? '', source)
    case 'heading': {
      const tag = `h${Math.max(2, node.depth)}` as PageTag
      return [{ tag, id: idOf(job, children.map(textOf).join('')), children }]
    }
    case 'html': {
      if (/^<br\s*\/?>$/i.test(node.value)) return [{ tag: 'br', children: [] }]
      const shown = node.value.replace(/<!--[^]*?(?:-->|$)/g, '').trim()
      const isOpening = shown && !shown.startsWith('</')
      if (isOpening) job.report.warn(source, 'HTML is shown as text, and never run. Use Markdown.')
      return shown ? [shown] : []
    }
    default: return TAGS[node.type] ? [{ tag: TAGS[node.type]!, children }] : children
  }
}

/** A heading of the first level that opens the text is its title. */
export function parseMarkdown(text: string, file: string, report: Report): { title?: string, nodes: Node[] } {
  const root: Root = fromMarkdown(text, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] })
  const job = { file, report, definitions: findDefinitions(root, new Map()), ids: new Set<string>() }
  const [first] = root.children
  const title = first?.type === 'heading' && first.depth === 1 ? convert(job, root.children.shift()!) : []
  const inParagraph = (node: Node): Node => typeof node === 'string' ? { tag: 'p', children: [node] } : node
  return { title: title.map(textOf).join('').trim() || undefined, nodes: convert(job, root).map(inParagraph) }
}
