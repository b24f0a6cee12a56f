import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Lyrics } from '../../core/album/lyrics.ts'
import { formatTime } from '../../core/time.ts'
import type { Seconds } from '../../core/units.ts'
import { hashValue } from '../hash.ts'
import type { Report } from '../problems.ts'
import type { CardSource } from '../read/album.ts'
import type { Tools } from '../tools.ts'

/** A file of their own, which is fetched only when a listener opens the lyrics. */
export async function pressLyrics({ cache, media }: Tools, slug: string, { lines }: Lyrics): Promise<string> {
  const json = JSON.stringify({ lines })
  const entry = await cache.fetch(hashValue(['lyrics', json]), folder => writeFile(join(folder, 'lyrics.json'), json))
  return media.addFile(`${slug}-lyrics`, entry, 'lyrics.json')
}

export function warnOfLateLyrics({ lyrics }: CardSource, masterLength: Seconds, report: Report): void {
  const late = lyrics?.lines.find(({ at = 0 }) => at >= masterLength)
  if (!lyrics || !late) return
  const timing = `is timed at ${formatTime(late.at!)}, but the master ends at ${formatTime(masterLength)}`
  const advice = 'Times count from the start of this card\'s own master.'
  report.warn({ file: lyrics.file }, `"${late.text.split('\n')[0]}" ${timing}. ${advice}`)
}
