import { writeFile } from 'node:fs/promises'
import { join, parse } from 'node:path'
import type { AlbumPath } from '../../../album/read/folder.ts'
import type { AlbumSource } from '../../../album/read/source.ts'
import { readSheetFile } from '../../../album/sheet-file.ts'
import { publishOwnSheet } from '../../../album/style-sheet.ts'
import { PICTURE_SETTINGS } from '../../../media/settings.ts'
import { hashFile, hashValue } from '../../../system/hash.ts'
import { asciiName } from '../../../system/ascii-name.ts'
import { pressText } from '../text-file.ts'
import type { Tools } from '../tools.ts'

async function pressSheetFile({ cache, media }: Tools, file: AlbumPath): Promise<string> {
  const { name: stem, ext } = parse(file.file)
  const key = hashValue(['sheet file', PICTURE_SETTINGS.revision, ext, await hashFile(file.path)])
  const entry = await cache.fetch(key, async (folder) => {
    const { bytes, extension } = await readSheetFile(file)
    const name = `file.${asciiName(extension)}`
    await writeFile(join(folder, name), bytes)
    return name
  })
  return media.addFile(stem, entry, entry.result)
}

export function pressStyleSheet(tools: Tools, source: AlbumSource): Promise<string | undefined> {
  return publishOwnSheet(source, tools.report, (file, text) =>
    text === undefined ? pressSheetFile(tools, file) : pressText(tools, parse(file.file).name, 'css', text))
}
