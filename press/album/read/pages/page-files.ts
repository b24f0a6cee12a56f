// Finds the band's own pages, and reads each as far as its front matter.
import { readFile, stat } from 'node:fs/promises'
import { LIMITS } from '../../../../core/album/limits.ts'
import { pageFileSchema } from '../../../../core/album/schema.ts'
import { fault } from '../../../system/fault.ts'
import type { Report } from '../../../system/problems.ts'
import { decodeText, findDoubtfulWord } from '../../../system/text.ts'
import { PAGES_FOLDER } from '../../layout.ts'
import { pageNameOfFile } from '../../page-names.ts'
import type { AlbumFolder } from '../folder.ts'
import { refuseMarkInName, refuseMarkInText } from '../holds/draft-marks.ts'
import { type Day, type Hold, holdOn } from '../holds/held.ts'
import { checkEntries, refuseLong } from '../keys/fields.ts'

export interface PageFile {
  file: string
  page: string
  title?: string
  body: string
  heldUntil?: Hold
}

const OTHER_DOCUMENT = /\.(?:markdown|mdown|mdx|txt|html?|rtf|docx?|odt|pages)$/i

async function openPage(folder: AlbumFolder, file: string, day: Day, report: Report): Promise<PageFile | undefined> {
  const { path } = await folder.open(file)
  refuseLong((await stat(path)).size, LIMITS.pageBytes, 'a page')
  const { text, isDoubtful, encoding } = decodeText(await readFile(path))
  const doubt = findDoubtfulWord(text, isDoubtful ? encoding : undefined)
  if (doubt) report.warn({ file }, doubt.fault)
  // The parsers are large, and most albums have no page.
  const { readFrontMatter } = await import('./front-matter.ts')
  const matter = readFrontMatter(text.replace(/\r\n?/g, '\n'), file, report)
  if (!matter) return undefined
  const keys = checkEntries(pageFileSchema, matter.entries, file, report).fields?.values
  if (!keys) return undefined
  refuseMarkInName(file, keys, report)
  if (!keys.draft) refuseMarkInText(matter.body, file, report)
  return { file, page: pageNameOfFile(file), title: keys.title, body: matter.body, heldUntil: holdOn(day, keys) }
}

/** In the order of their names. Those that are not out on that day are marked. */
export async function openPages(folder: AlbumFolder, day: Day, report: Report): Promise<PageFile[]> {
  const names = await report.attempt({ file: PAGES_FOLDER }, () => folder.list(PAGES_FOLDER)) ?? []
  const files: PageFile[] = []
  for (const name of names.filter(name => !/^readme\.\w+$/i.test(name))) {
    const file = `${PAGES_FOLDER}/${name}`
    if (/\.md$/i.test(name)) {
      const opened = await report.attempt({ file }, () => openPage(folder, file, day, report))
      if (opened) files.push(opened)
    }
    else if (OTHER_DOCUMENT.test(name)) {
      report.warn({ file }, fault('unused-file', {}, 'This is ignored. A page is a file whose name ends in .md.'))
    }
  }
  return files
}
