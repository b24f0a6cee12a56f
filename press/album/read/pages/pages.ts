// Reads the band's own pages, and finds their pictures.
import { parse, posix } from 'node:path'
import { minBy, truncate, upperFirst } from 'lodash-es'
import type { PageEntry, PageNode } from '../../../../core/album/page.ts'
import { pageRoute } from '../../../../core/routes.ts'
import { fault } from '../../../system/fault.ts'
import { InputError, type Report } from '../../../system/problems.ts'
import { PAGES_FOLDER } from '../../layout.ts'
import type { AlbumFolder, AlbumPath } from '../folder.ts'
import { type Day, type Hold, today, tryBeforeRelease } from '../holds/held.ts'
import type { WrittenPicture } from './markdown.ts'
import { openPages, type PageFile } from './page-files.ts'

export interface PageSource extends Omit<PageEntry, 'file'> {
  nodes: PageNode<AlbumPath>[]
  pictures: AlbumPath[]
}

export interface Pages {
  pages: PageSource[]
  /** Those that were left out, since they are not out yet */
  heldPages: { heldUntil: Hold }[]
}

const SUMMARY = { length: 200, separator: ' ', omission: '…' }

/** Gives the same nodes with other pictures. One for which there is none is left out. */
export async function mapPictures<From, To>(
  nodes: PageNode<From>[], find: (picture: From) => Promise<To | undefined>,
): Promise<PageNode<To>[]> {
  const mapped = await Promise.all(nodes.map(async (node): Promise<PageNode<To>[]> => {
    if (typeof node === 'string') return [node]
    if (node.tag !== 'img') return [{ ...node, children: await mapPictures(node.children, find) }]
    const picture = await find(node.picture)
    return picture ? [{ ...node, picture }] : []
  }))
  return mapped.flat()
}

/** From the page's own folder, as a Markdown editor shows it, or else from the album's */
async function openPicture(folder: AlbumFolder, { path }: WrittenPicture): Promise<AlbumPath> {
  const beside = path.startsWith('/') ? undefined : await folder.lookUp(posix.join(PAGES_FOLDER, path))
  return beside ?? folder.open(path.replace(/^(?:\.\.\/){1,2}/, ''))
}

/** Of two pages with one address, the one that is out first keeps it. */
function refuseTakenAddress(own: PageFile, all: PageFile[]): void {
  const owner = minBy(all.filter(({ page }) => page === own.page), ({ heldUntil }) => heldUntil ?? '')!
  if (owner === own) return
  const message = `${owner.file} has the address ${pageRoute(owner)} too. Rename one.`
  throw new InputError(fault('slug-taken', { kind: 'page', slug: own.page, owner: owner.file }, message))
}

async function readPage(
  folder: AlbumFolder, opened: PageFile, routes: ReadonlySet<string>, report: Report,
): Promise<PageSource> {
  const { file, page, title, body, heldUntil } = opened
  const { parseMarkdown, textOf } = await import('./markdown.ts')
  const parsed = parseMarkdown(body, file, routes, report)
  const pictures: AlbumPath[] = []
  const nodes = await mapPictures(parsed.nodes, async (written) => {
    const found = await report.attempt(written.source, () => openPicture(folder, written))
    if (found) pictures.push(found)
    return found
  })
  const paragraphs = nodes.filter(node => typeof node !== 'string' && node.tag === 'p').map(textOf)
  return {
    page,
    title: title ?? parsed.title ?? upperFirst(parse(file).name.replace(/[-_]+/g, ' ')),
    summary: truncate(paragraphs.find(words => words.trim()), SUMMARY),
    nodes,
    pictures,
    heldUntil,
  }
}

/**
 * In the order of their files' names.
 * @param otherRoutes Those of the rest of the site, to which a page may link.
 * @param day Leaves out the pages that are not out on this day. Without it, they are marked.
 */
export async function readPages(
  folder: AlbumFolder, otherRoutes: () => string[], report: Report, day?: Day,
): Promise<Pages> {
  const files = await openPages(folder, day ?? today(), report)
  if (!files.length) return { pages: [], heldPages: [] }
  const shown = day ? files.filter(({ heldUntil }) => !heldUntil) : files
  const routes = new Set([...otherRoutes(), ...shown.map(pageRoute)])

  const pages: PageSource[] = []
  for (const opened of files) {
    const { file, heldUntil } = opened
    if (day && heldUntil === 'draft') continue
    const read = (own: Report): Promise<PageSource | undefined> => own.attempt({ file }, () => {
      refuseTakenAddress(opened, files)
      return readPage(folder, opened, routes, own)
    })
    const page = await (heldUntil ? tryBeforeRelease(heldUntil, report, read) : read(report))
    if (page && shown.includes(opened)) pages.push(page)
  }
  const heldPages = files.flatMap(({ heldUntil }) => day && heldUntil ? { heldUntil } : [])
  return { pages, heldPages }
}
