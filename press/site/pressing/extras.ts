// The rest of a band's site: its own pages, and its own script.
import { readFile } from 'node:fs/promises'
import type { PageEntry, PageNode } from '../../../core/album/page.ts'
import { cleanAddress } from '../../media/art/clean/picture.ts'
import { replaceEmbedded } from '../../media/art/embedded.ts'
import { hashValue } from '../../system/hash.ts'
import { MEDIA_FOLDER } from './published-files.ts'
import { pressArt } from './picture.ts'
import type { AlbumPath } from '../../album/read/folder.ts'
import { mapPictures, type PageSource } from '../../album/read/pages/pages.ts'
import { decodeText } from '../../system/text.ts'
import { pressText } from './text-file.ts'
import type { Tools } from './tools.ts'

export interface PressedPage extends PageEntry {
  nodes: PageNode[]
}

export async function pressPage(tools: Tools, source: PageSource): Promise<PressedPage> {
  const { page, title, summary, heldUntil } = source
  const nodes = await mapPictures(source.nodes, art => pressArt(tools, `page-${page}`, art))
  const file = `${MEDIA_FOLDER}/page-${page}.${hashValue(nodes).slice(0, 10)}.json`
  return { page, title, summary, heldUntil, nodes, file }
}

/** A browser reads a module as UTF-8, however it was saved. */
export async function pressScript(tools: Tools, script?: AlbumPath): Promise<string | undefined> {
  if (!script) return undefined
  const { text } = decodeText(await readFile(script.path))
  return tools.report.attempt({ file: script.file }, async () =>
    pressText(tools, 'script', 'js', await replaceEmbedded(text, cleanAddress)))
}
