// Turns Markdown into the few kinds of node that a page may have. Raw HTML stays text.
import { unescape } from 'node:querystring'
import type { Association, Definition, Nodes, Resource, Root } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { gfmFromMarkdown } from 'mdast-util-gfm'
import { gfm } from 'micromark-extension-gfm'
import type { PageNode, PageTag } from '../../../../core/album/page.ts'
import { asFolder, pageRoute } from '../../../../core/routes.ts'
import { pageNameOfFile } from '../../page-names.ts'
import { InputError, type Report, type Source } from '../../../system/problems.ts'
import { tightenMarkdown } from './loose-markdown.ts'
import { fault } from '../../../system/fault.ts'

/** A picture, by its path as it was written */
export interface WrittenPicture {
  path: string
  source: Source
}

type Node = PageNode<WrittenPicture>

interface Job {
  file: string
  /** All that the site has */
  routes: ReadonlySet<string>
  report: Report
  definitions: Map<string, Definition>
  ids: Set<string>
}

const TAGS: Partial<Record<Nodes['type'], PageTag>> = {
  paragraph: 'p', blockquote: 'blockquote', thematicBreak: 'hr', break: 'br',
  emphasis: 'em', strong: 'strong', delete: 'del', table: 'table', tableRow: 'tr',
}
const BOXES = new Map<unknown, string>([[true, '☑ '], [false, '☐ ']])
const DEEPEST = 40
const WEB_ADDRESS = /^https?:\/\//i
const BROKEN_PICTURE = /!\[[^\]]*\] ?[([]/
const OTHER_SITE = /^(?:https?:\/\/|mailto:|tel:)/i

export function textOf(node: PageNode<unknown>): string {
  if (typeof node === 'string') return node
  return 'children' in node ? node.children.map(textOf).join('') : ''
}

function warn({ report }: Job, source: Source, message: string): void {
  report.warn(source, fault('unshown-markup', {}, message))
}

const childrenOf = (node: Nodes): Nodes[] => 'children' in node ? node.children : []

function refuseDeepNesting(node: Nodes, depth: number = 0): void {
  if (depth > DEEPEST) {
    const message = `Its quotes or lists are nested past the limit of ${DEEPEST} levels.`
    throw new InputError(fault('too-large', { limit: DEEPEST }, message))
  }
  for (const child of childrenOf(node)) refuseDeepNesting(child, depth + 1)
}

function findDefinitions(node: Nodes, found: Job['definitions']): Job['definitions'] {
  if (node.type === 'definition' && !found.has(node.identifier)) found.set(node.identifier, node)
  for (const child of childrenOf(node)) findDefinitions(child, found)
  return found
}

function urlOf({ definitions }: Job, node: Resource | Association): string {
  return 'url' in node ? node.url : definitions.get(node.identifier)?.url ?? ''
}

function targetOf({ routes }: Job, url: string): string | undefined {
  if (OTHER_SITE.test(url) || url.startsWith('#')) return url
  const [, path = '', place = ''] = /^([^#]*)(#.*)?$/s.exec(url) ?? []
  const isPageFile = /^(?!\/\/)[^:]+\.md$/i.test(path)
  const route = isPageFile ? pageRoute({ page: pageNameOfFile(unescape(path)) }) : asFolder(path)
  return path && routes.has(route) ? route + place : undefined
}

function linkOf(job: Job, url: string, children: Node[], source: Source): Node[] {
  const to = targetOf(job, url)
  if (to) return [{ tag: 'a', to, children }]
  const message = `The link to "${url}" is shown as plain text, since the site has no such page. `
    + 'A link may lead to an address with https://, to another .md page, or to a route such as /cards/.'
  warn(job, source, message)
  return children
}

function pictureOf(job: Job, url: string, alt: string, source: Source): Node[] {
  if (!WEB_ADDRESS.test(url)) return [{ tag: 'img', alt, picture: { path: unescape(url), source } }]
  warn(job, source, 'This picture lies on another site, so it is shown as a link. Download it into the album.')
  return [{ tag: 'a', to: url, children: [alt || url] }]
}

/** As most Markdown sites make it, so that a link to "#tour-dates" works. */
function idOf({ ids }: Job, heading: string): string | undefined {
  const id = heading.toLowerCase().replace(/[^\p{L}\p{N}\s_-]/gu, '').trim().replace(/\s/g, '-')
  if (!id || ids.has(id)) return undefined
  ids.add(id)
  return id
}

/** Puts a mark before the first paragraph's words. */
function marked(mark: string | undefined, children: Node[]): Node[] {
  const [first] = children
  if (!mark || typeof first !== 'object' || first.tag !== 'p') return children
  return children.with(0, { ...first, children: [mark, ...first.children] })
}

function convert(job: Job, node: Nodes, isHeadRow: boolean = false): Node[] {
  const source = { file: job.file, line: node.position?.start.line, column: node.position?.start.column }
  const children = childrenOf(node).flatMap((child, index) =>
    convert(job, child, node.type === 'table' ? index === 0 : isHeadRow))
  switch (node.type) {
    case 'text': {
      if (BROKEN_PICTURE.test(node.value)) {
        warn(job, source, 'A picture is shown as its markup. Write it as ![The band](photo.jpg).')
      }
      return [node.value]
    }
    case 'definition': return []
    case 'footnoteReference': return [`[${node.label}]`]
    case 'footnoteDefinition': return [{ tag: 'blockquote', children: marked(`[${node.label}] `, children) }]
    case 'listItem': return [{ tag: 'li', children: marked(BOXES.get(node.checked), children) }]
    case 'inlineCode': return [{ tag: 'code', children: [node.value] }]
    case 'code': return [{ tag: 'pre', children: [node.value] }]
    case 'tableCell': return [{ tag: isHeadRow ? 'th' : 'td', children }]
    case 'list': return [{ tag: node.ordered ? 'ol' : 'ul', start: node.start ?? undefined, children }]
    case 'link':
    case 'linkReference': return linkOf(job, urlOf(job, node), children, source)
    case 'image':
    case 'imageReference': return pictureOf(job, urlOf(job, node), node.alt ?? '', source)
    case 'heading': {
      const tag = `h${Math.max(2, node.depth)}` as PageTag
      return [{ tag, id: idOf(job, children.map(textOf).join('')), children }]
    }
    case 'html': {
      if (/^<br\s*\/?>$/i.test(node.value)) return [{ tag: 'br', children: [] }]
      const shown = node.value.replace(/<!--[^]*?(?:-->|$)/g, '').trim()
      const isOpening = shown && !shown.startsWith('</')
      if (isOpening) warn(job, source, 'HTML is shown as text, and never run. Use Markdown.')
      return shown ? [shown] : []
    }
    default: return TAGS[node.type] ? [{ tag: TAGS[node.type]!, children }] : children
  }
}

const parse = (text: string): Root => fromMarkdown(text, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] })

function parseLoosely(text: string): Root {
  const strict = parse(text)
  refuseDeepNesting(strict)
  const tightened = tightenMarkdown(text, strict)
  return tightened === text ? strict : parse(tightened)
}

/** A heading of the first level that opens the text is its title. */
export function parseMarkdown(
  text: string, file: string, routes: ReadonlySet<string>, report: Report,
): { title?: string, nodes: Node[] } {
  const root = parseLoosely(text)
  const job = { file, routes, report, definitions: findDefinitions(root, new Map()), ids: new Set<string>() }
  const [first] = root.children
  const heading = first?.type === 'heading' && first.depth === 1 ? first : undefined
  const title = heading?.children.flatMap(child => convert(job, child)) ?? []
  if (heading) root.children.shift()
  const pictures = title.filter(node => typeof node !== 'string' && node.tag === 'img')
  const inParagraph = (node: Node): Node => typeof node === 'string' ? { tag: 'p', children: [node] } : node
  const nodes = [...pictures, ...convert(job, root).map(inParagraph)]
  return { title: title.map(textOf).join('').trim() || undefined, nodes }
}
