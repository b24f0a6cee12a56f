// Saves the times that were tapped or nudged in the editor, as an LRC file.
import { appendFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { attempt, memoize, truncate } from 'lodash-es'
import type { LyricLine } from '../../../core/album/lyrics.ts'
import type { LyricsCommand } from '../../../core/edit/commands.ts'
import { formatLrc, lrcTime } from '../../../core/edit/line-times.ts'
import type { Change } from '../../album/change/change.ts'
import { readIfThere, refuseOutside } from '../../album/change/files.ts'
import { fillSlot, isSlotsOwn } from '../../album/change/slots.ts'
import type { AlbumPath } from '../../album/read/folder.ts'
import { openWorkDir } from '../../album/work-dir.ts'
import { readLyricsText, refuseLongWords } from '../../media/lyrics/file.ts'
import { lyricLines, tidyText, timedTypeOf } from '../../media/lyrics/formats.ts'
import { isLrc, lrcHeadersOf, withVoicesKept } from '../../media/lyrics/lrc.ts'
import { extensionOf } from '../../media/types.ts'
import { hashValue } from '../../system/hash.ts'
import type { AlbumState } from '../album-state.ts'
import { blocked, refusal, stale } from '../refusals.ts'
import { saveKeys, slotOf, usesWith } from './media.ts'
import { openTarget } from './target.ts'

/** In the work folder, the hash of each file that the editor has written. Without it, one more copy is kept. */
const WRITTEN_FILE = 'tapped-lyrics.txt'
/** The start of a line that would be read as a header if it had no time */
const LIKE_A_HEADER = /^(?=\[.*:.*\]$|#)/gm

/** Of the words and their times, so that neither a rename nor an undo makes a page's copy stale */
export const versionOfLyrics = memoize((lines: LyricLine[]): string => hashValue(lines))
versionOfLyrics.cache = new WeakMap()

async function headersOf(lyrics?: AlbumPath): Promise<string[]> {
  if (!lyrics) return []
  const text = tidyText((await readLyricsText(lyrics.path)).text)
  return (timedTypeOf(text) ?? extensionOf(lyrics.file)) === 'lrc' ? lrcHeadersOf(text) : []
}

/** The mark of a word's time is never shown, and keeps a line such as "[Chorus: both]" among the words. */
function lrcOf(headers: string[], lines: LyricLine[]): string {
  const mark = `<${lrcTime(0)}>`
  const marked = (line: LyricLine): LyricLine => ({ ...line, text: line.text.replace(LIKE_A_HEADER, mark) })
  const body = withVoicesKept(formatLrc(lines.map(line => line.at === undefined ? marked(line) : line)))
  // Marks are read only in a file that has some line with a time.
  const end = body.includes(mark) && !isLrc(body) ? `[${lrcTime(0)}]\n` : ''
  return headers.map(header => `${header}\n`).join('') + body + end
}

function refuseLostWords(lines: LyricLine[], saved: LyricLine[]): void {
  const rowsOf = (lines: LyricLine[]): string[] =>
    lines.flatMap(({ text }) => tidyText(text).split('\n')).map(row => row.replace(/\s+/g, ' ').trim()).filter(Boolean)
  const rows = new Set(rowsOf(saved))
  const lost = rowsOf(lines).find(row => !rows.has(row))
  if (lost) throw refusal(`A part of the line "${truncate(lost)}" would be read as a time. Reword it.`)
  if (!rows.size) throw refusal('There are no words to save.')
  refuseLongWords([...rows].join('\n'))
}

/** The band's own file is kept among those that were replaced. One that the editor wrote is only rewritten. */
export async function saveLyrics(state: AlbumState, change: Change, command: LyricsCommand): Promise<void> {
  const { file, lines, was } = command
  const target = openTarget(state, file)
  if (!target.card) throw blocked('Fix this card\'s errors first.')
  const old = target.card.lyrics
  const text = lrcOf(await headersOf(old), lines)
  const saved = lyricLines(text, 'lrc')
  refuseLostWords(lines, saved)
  const version = old && versionOfLyrics(old.lines)
  if (version === versionOfLyrics(saved)) return
  const fate = old ? `changed in ${old.file}` : 'removed'
  if (version !== was) throw stale(file, `Meanwhile these lyrics were ${fate}.`)

  const writtenFile = join(await openWorkDir(state.root), WRITTEN_FILE)
  refuseOutside(state.root, writtenFile)
  const slot = await slotOf(state, target, 'lyrics')
  const usesOf = usesWith(state, target, slot)
  const before = old && isSlotsOwn(old, 'lyrics', usesOf(old.path)) ? readFileSync(old.path) : undefined
  const bytes = Buffer.from(text)
  const isEditorsOwn = before && readIfThere(writtenFile)?.includes(hashValue(String(before)))
  if (isEditorsOwn) change.rewrite(old!.path, before, bytes)
  else {
    const { keys } = await fillSlot({ usesOf, isDryRun: false }, change, slot, { bytes, type: 'lrc' })
    saveKeys(change, target, keys)
  }
  attempt(appendFileSync, writtenFile, `${hashValue(text)}\n`)
}
