import { readFile } from 'node:fs/promises'
import type { AlbumFile } from '../../../core/album/schema.ts'
import { InputError, type Report } from '../../system/problems.ts'
import type { Fields } from './keys/fields.ts'
import type { AlbumFolder, AlbumPath } from './folder.ts'
import { extensionOf } from '../../media/types.ts'
import { decodeText } from '../../system/text.ts'
import { fault } from '../../system/fault.ts'

/** A static import of anything but a web address */
const LOCAL_IMPORT = /^[ \t]*(?:import|export)\b(?:[\w\s{},*$]+\bfrom)?\s*['"]((?!https?:)[^'"]+)['"]/m

/** The band's own module. It is published by itself, so it cannot import the files beside it. */
export function openScript(
  folder: AlbumFolder, album: Fields<AlbumFile>, report: Report,
): Promise<AlbumPath | undefined> {
  const { script } = album.values
  return report.attempt(album.sourceOf('script'), async () => {
    if (!script) return undefined
    const found = await folder.open(script)
    if (!['js', 'mjs'].includes(extensionOf(found.file))) {
      const message = `"script" must be a JavaScript module, whose name ends in .js, but is ${found.file}.`
      throw new InputError(fault('unsupported-format', {}, message))
    }
    const [, imported] = LOCAL_IMPORT.exec(decodeText(await readFile(found.path)).text) ?? []
    if (!imported) return found
    const message = `${found.file} imports "${imported}", which is not published. Make them one file.`
    throw new InputError(fault('outside-album', {}, message))
  })
}
