// Reads the band's own pages, and finds their pictures.
import { readFile, stat } from 'node:fs/promises'
import { parse, posix } from 'node:path'
import { truncate, upperFirst } from 'lodash-es'
import { LIMITS } from '../../core/album/limits.ts'
import type { PageEntry, PageNode } from '../../core/album/page.ts'
import { pageRoute } from '../../core/routes.ts'
import { pageNameOfFile } from '../page.ts'
import { InputError, type Report } from '../problems.ts'
import type { AlbumFolder, AlbumPath } from './folder.ts'
import { type FrontMatter, readFrontMatter } from './front-matter.ts'
import type { WrittenPicture } from './markdown.ts'
import { decodeText } from './text.ts'

export interface PageSource extends Omit<PageEntry, 'file'> {
  nodes: PageNode<AlbumPath>[]
  pictures: AlbumPath[]
}

const PAGES_FOLDER = 'content/pages'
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

interface PageFile extends FrontMatter {
  file: string
  page: string
}

async function openPage(folder: AlbumFolder, file: string): Promise<PageFile> {
  const { path } = await folder.open(file)
  if ((await stat(path)).size > LIMITS.pageBytes) {
    throw new InputError(`The file is over the limit of ${LIMITS.pageBytes / 1024} KiB for a page.`)
  }
  const text = decodeText(await readFile(path)).text.replace(/\r\n?/g, '\n')
  return { ...readFrontMatter(text), file, page: pageNameOfFile(file) }
}

async function readPage(
  folder: AlbumFolder, { file, page, title, body }: PageFile, routes: ReadonlySet<string>, report: Report,
): Promise<PageSource> {
  // The parser is large, and most albums have no page.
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
 */
export async function readPages(
  folder: AlbumFolder, otherRoutes: () => string[], report: Report,
): Promise<PageSource[]> {
  const names = await report.attempt({ file: PAGES_FOLDER }, () => folder.list(PAGES_FOLDER)) ?? []
  const files = new Map<string, PageFile>()
  for (const name of names.filter(name => /\.md$/i.test(name) && !/^readme\.md$/i.test(name))) {
    const file = `${PAGES_FOLDER}/${name}`
    const opened = await report.attempt({ file }, () => openPage(folder, file))
    if (!opened || opened.isDraft) continue
    const twin = files.get(opened.page)
    if (twin) report.error({ file }, `${twin.file} has the address ${pageRoute(twin)} too. Rename one.`)
    else files.set(opened.page, opened)
  }
  if (!files.size) return []

  const routes = new Set([...otherRoutes(), ...[...files.values()].map(pageRoute)])
  const pages: PageSource[] = []
  for (const opened of files.values()) {
    const page = await report.attempt({ file: opened.file }, () => readPage(folder, opened, routes, report))
    if (page) pages.push(page)
  }
  return pages
}
