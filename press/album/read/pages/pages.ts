// Reads the band's own pages, and finds their pictures.
import { readFile, stat } from 'node:fs/promises'
import { parse, posix } from 'node:path'
import { minBy, truncate, upperFirst } from 'lodash-es'
import { LIMITS } from '../../../../core/album/limits.ts'
import type { PageEntry, PageNode } from '../../../../core/album/page.ts'
import { pageFileSchema } from '../../../../core/album/schema.ts'
import { pageRoute } from '../../../../core/routes.ts'
import { pageNameOfFile } from '../../page-names.ts'
import { InputError, type Report } from '../../../system/problems.ts'
import { refuseMarkInName, refuseMarkInText } from '../holds/draft-marks.ts'
import { checkEntries } from '../keys/fields.ts'
import type { AlbumFolder, AlbumPath } from '../folder.ts'
import { type Day, type Hold, holdOn, type ReleaseKeys, today, tryBeforeRelease } from '../holds/held.ts'
import type { WrittenPicture } from './markdown.ts'
import { decodeText } from '../../../system/text.ts'

export interface PageSource extends Omit<PageEntry, 'file'> {
  nodes: PageNode<AlbumPath>[]
  pictures: AlbumPath[]
}

export interface Pages {
  pages: PageSource[]
  /** Those that were left out, since they are not out yet */
  heldPages: { heldUntil: Hold }[]
}

const PAGES_FOLDER = 'content/pages'
const OTHER_DOCUMENT = /\.(?:markdown|mdown|mdx|txt|html?|rtf|docx?|odt|pages)$/i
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

interface PageFile extends ReleaseKeys {
  file: string
  page: string
  title?: string
  body: string
}

async function openPage(folder: AlbumFolder, file: string, report: Report): Promise<PageFile | undefined> {
  const { path } = await folder.open(file)
  if ((await stat(path)).size > LIMITS.pageBytes) {
    throw new InputError(`The file is over the limit of ${LIMITS.pageBytes / 1024} KiB for a page.`)
  }
  const text = decodeText(await readFile(path)).text.replace(/\r\n?/g, '\n')
  // The parsers are large, and most albums have no page.
  const { readFrontMatter } = await import('./front-matter.ts')
  const matter = readFrontMatter(text, file, report)
  const fields = matter && checkEntries(pageFileSchema, matter.entries, file, report).fields
  if (!fields) return undefined
  refuseMarkInName(file, fields.values, report)
  if (!fields.values.draft) refuseMarkInText(matter.body, file, report)
  return { ...fields.values, body: matter.body, file, page: pageNameOfFile(file) }
}

async function readPage(
  folder: AlbumFolder, { file, page, title, body }: PageFile, routes: ReadonlySet<string>, report: Report,
): Promise<PageSource> {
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
  const names = await report.attempt({ file: PAGES_FOLDER }, () => folder.list(PAGES_FOLDER)) ?? []
  const files: (PageFile & { heldUntil?: Hold })[] = []
  for (const name of names.filter(name => !/^readme\.\w+$/i.test(name))) {
    const file = `${PAGES_FOLDER}/${name}`
    if (OTHER_DOCUMENT.test(name)) report.warn({ file }, 'This is ignored. A page is a file whose name ends in .md.')
    if (!/\.md$/i.test(name)) continue
    const opened = await report.attempt({ file }, () => openPage(folder, file, report))
    if (opened) files.push({ ...opened, heldUntil: holdOn(day ?? today(), opened) })
  }
  const read: Pages = { pages: [], heldPages: [] }
  if (!files.length) return read

  const shown = files.filter(({ heldUntil }) => !day || !heldUntil)
  const routes = new Set([...otherRoutes(), ...shown.map(pageRoute)])
  for (const opened of files) {
    const { file, heldUntil } = opened
    const isLeftOut = day && heldUntil
    if (isLeftOut) read.heldPages.push({ heldUntil })
    if (isLeftOut === 'draft') continue

    // Of two with one address, the page that is out keeps it.
    const owner = minBy(files.filter(({ page }) => page === opened.page), other => other.heldUntil ?? '')!
    const readOwn = async (report: Report): Promise<PageSource | undefined> => {
      if (owner === opened) return report.attempt({ file }, () => readPage(folder, opened, routes, report))
      report.error({ file }, `${owner.file} has the address ${pageRoute(owner)} too. Rename one.`)
    }
    const page = await (heldUntil ? tryBeforeRelease(heldUntil, report, readOwn) : readOwn(report))
    if (page && !isLeftOut) read.pages.push({ ...page, heldUntil })
  }
  return read
}
