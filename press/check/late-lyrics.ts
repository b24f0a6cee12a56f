import { formatTime } from '../../core/time.ts'
import type { Seconds } from '../../core/units.ts'
import type { CardSource } from '../album/read/source.ts'
import { fault } from '../system/fault.ts'
import type { Report } from '../system/problems.ts'

export function warnOfLateLyrics({ lyrics }: CardSource, masterLength: Seconds, report: Report): void {
  const late = lyrics?.lines.find(({ at = 0 }) => at >= masterLength)
  if (!lyrics || !late) return
  const [words] = late.text.split('\n')
  const message = `"${words}" is timed at ${formatTime(late.at!)}, but the master ends at ${formatTime(masterLength)}. `
    + 'Times count from the start of this card\'s own master.'
  report.warn({ file: lyrics.file }, fault('late-lyrics', { at: late.at!, masterLength }, message))
}
