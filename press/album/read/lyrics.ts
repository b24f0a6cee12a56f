// Reads a card's timed lyrics.
import type { LyricLine } from '../../../core/album/lyrics.ts'
import { isCueTimes } from '../../media/lyrics/cues.ts'
import { doubtOfLetters, readLyricsText, refuseLongWords } from '../../media/lyrics/file.ts'
import { lyricLines, tidyText } from '../../media/lyrics/formats.ts'
import { InputError, type Report } from '../../system/problems.ts'
import type { AlbumPath } from './folder.ts'
import { extensionOf } from '../../media/types.ts'
import { fault } from '../../system/fault.ts'

export interface LyricsSource extends AlbumPath {
  lines: LyricLine[]
}

/** A line that sets out to give a time */
const ATTEMPTED_TIME = /^\s*(?:\[\d+:\w|\d+:\S*\s*--?>)/

const BAD_TIME = fault('untimed-lyrics', {}, 'The time on this line cannot be read, so it is never lit.')
const NO_TIMES = fault(
  'untimed-lyrics', {}, 'It holds no times, so no line is lit. Time the words in the editor, by tapping along.',
)

function warnOfBadTime(file: string, text: string, lines: LyricLine[], report: Report): void {
  const isBad = (line: string): boolean => line.startsWith('[')
    ? lines.some(({ at, text }) => at === undefined && text === line)
    : !isCueTimes(line)
  const written = text.split(/\r\n|[\r\n]/).map(tidyText)
  const index = written.findIndex(line => ATTEMPTED_TIME.test(line) && isBad(line))
  if (index >= 0) report.warn({ file, line: index + 1 }, BAD_TIME)
}

/** Throws an InputError if the file cannot be used. */
export async function readLyrics({ file, path }: AlbumPath, report: Report): Promise<LyricsSource> {
  const { text, guessed, encoding } = await readLyricsText(path)
  const lines = lyricLines(text.normalize('NFC'), extensionOf(file))
  if (!lines.length) throw new InputError(fault('damaged-file', {}, 'It holds no words.'))
  const words = lines.map(({ text }) => text).join('\n')
  refuseLongWords(words)
  const doubt = doubtOfLetters(words, guessed ? encoding : undefined)
  if (doubt) report.warn({ file }, doubt)
  if (lines.some(({ at }) => at !== undefined)) warnOfBadTime(file, text, lines, report)
  else report.warn({ file }, NO_TIMES)
  return { file, path, lines }
}
