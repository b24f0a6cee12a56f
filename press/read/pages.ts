// Reads the band's own pages, and finds their pictures.
import { readFile, stat } from 'node:fs/promises'
import { parse, posix } from 'node:path'
import { truncate, upperFirst } from 'lodash-es'
import { LIMITS } from '../../core/album/limits.ts'
import type { PageEntry, PageNode } from '../../core/album/page.ts'
import { pageName } from '../page.ts'
import { InputError, type Report } from '../problems.ts'
import type { AlbumFolder, AlbumPath } from './folder.ts'
import type { WrittenPicture } from './markdown.ts'
import { decodeText } from './text.ts'

export interface PageSource extends Omit<PageEntry, 'file'> {
  nodes: PageNode<AlbumPath>[]
  pictures: AlbumPath[]
}

const PAGES_FOLDER = 'content/pages'
const FRONT_MATTER = /^---[ \t]*\n((?:[\w-]+:.*\n|[ \t#-].*\n|\n)*?)---[ \t]*(?:\n|$)/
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

async function readPage(folder: AlbumFolder, file: string, report: Report): Promise<PageSource | undefined> {
  const { path } = await folder.open(file)
  if ((await stat(path)).size > LIMITS.pageBytes) {
    throw new InputError(`The file is over the limit of ${LIMITS.pageBytes / 1024} KiB for a page.`)
  }
  const text = decodeText(await readFile(path)).text.replace(/\r\n?/g, '\n')
  const [head = '', keys = ''] = FRONT_MATTER.exec(text) ?? []
  if (/^draft:\s*(?:true|yes)\s*$/im.test(keys)) return undefined
  // The parser is large, and most albums have no page.
  const { parseMarkdown, textOf } = await import('./markdown.ts')
  // Blank lines stand in for the front matter, so that messages give the right line.
  const parsed = parseMarkdown(head.replace(/[^\n]/g, '') + text.slice(head.length), file, report)

  const pictures: AlbumPath[] = []
  const nodes = await mapPictures(parsed.nodes, async (written) => {
    const found = await report.attempt(written.source, () => openPicture(folder, written))
    if (found) pictures.push(found)
    return found
  })
  const { name } = parse(file)
  const given = /^title:[ \t]*(["']?)(.+?)\1[ \t]*$/im.exec(keys)?.[2]
  const paragraphs = nodes.filter(node => typeof node !== 'string' && node.tag === 'p').map(textOf)
  return {
    page: pageName(name),
    title: given ?? parsed.title ?? upperFirst(name.replace(/[-_]+/g, ' ')),
    summary: truncate(paragraphs.find(words => words.trim()), SUMMARY),
    nodes,
    pictures,
  }
}

/** In the order of their files' names */
export async function readPages(folder: AlbumFolder, report: Report): Promise<PageSource[]> {
  const names = await report.attempt({ file: PAGES_FOLDER }, () => folder.list(PAGES_FOLDER)) ?? []
  const pages: PageSource[] = []
  for (const file of names.filter(name => /\.md$/i.test(name)).map(name => `${PAGES_FOLDER}/${name}`)) {
    const page = await report.attempt({ file }, () => readPage(folder, file, report))
    if (page) pages.push(page)
  }
  return pages
}
