import type { Lyrics } from '../../core/album/lyrics.ts'
import { formatTime } from '../../core/time.ts'
import type { Seconds } from '../../core/units.ts'
import type { Report } from '../system/problems.ts'
import type { CardSource } from '../album/read/source.ts'
import { pressText } from './text-file.ts'
import type { Tools } from './tools.ts'

/** A file of their own, which is fetched only when a listener opens the lyrics. */
export const pressLyrics = (tools: Tools, slug: string, { lines }: Lyrics): Promise<string> =>
  pressText(tools, `${slug}-lyrics`, 'json', JSON.stringify({ lines }))

export function warnOfLateLyrics({ lyrics }: CardSource, masterLength: Seconds, report: Report): void {
  const late = lyrics?.lines.find(({ at = 0 }) => at >= masterLength)
  if (!lyrics || !late) return
  const timing = `is timed at ${formatTime(late.at!)}, but the master ends at ${formatTime(masterLength)}`
  const advice = 'Times count from the start of this card\'s own master.'
  report.warn({ file: lyrics.file }, `"${late.text.split('\n')[0]}" ${timing}. ${advice}`)
}
