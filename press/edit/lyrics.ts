// Saves the times that were tapped or nudged in the editor, as an LRC file.
import type { LyricsCommand } from '../../core/edit/commands.ts'
import { formatLrc } from '../../core/edit/line-times.ts'
import { fillSlot } from '../import/replace.ts'
import type { Change } from './files.ts'
import { saveKeys, slotOf, usesWith } from './media.ts'
import type { AlbumState } from './state.ts'
import { openTarget } from './target.ts'

export async function saveLyrics(state: AlbumState, change: Change, { file, lines }: LyricsCommand): Promise<void> {
  const target = openTarget(state, file)
  const slot = await slotOf(state, target, 'lyrics')
  const album = { usesOf: usesWith(state, target, slot), isDryRun: false }
  const { keys } = await fillSlot(album, change, slot, { bytes: Buffer.from(formatLrc(lines)), type: 'lrc' })
  saveKeys(change, target, keys)
}
