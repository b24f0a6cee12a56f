import { posix } from 'node:path'
import { absenceByName } from '../../system/absence.ts'
import type { Report } from '../../system/problems.ts'
import { CARDS_FOLDER, CONTENT_FOLDER, MEDIA_FOLDERS } from '../layout.ts'
import { type AlbumFolder, looseName } from './folder.ts'

const ALBUM_FOLDERS = [CONTENT_FOLDER, CARDS_FOLDER, MEDIA_FOLDERS.audio, MEDIA_FOLDERS.front, MEDIA_FOLDERS.back]

/** A card or a face that is in the cloud would otherwise be left out of the site with no word. */
export async function warnOfAbsentFiles(folder: AlbumFolder, report: Report): Promise<void> {
  for (const place of ALBUM_FOLDERS) {
    // A folder that cannot be read is reported by whoever needs it.
    const names = await folder.listAll(place).catch((): string[] => [])
    const present = new Set(names.map(looseName))
    for (const name of names) {
      const absence = absenceByName(name)
      if (!absence || present.has(looseName(absence.name))) continue
      report.warn({ file: posix.join(place, name) }, absence.fault)
    }
  }
}
