import type { Seconds } from '../../../core/units.ts'
import { tryVideo } from '../../check/art.ts'
import { withInput } from '../../media/av/input.ts'
import { locateSound } from '../../media/sound/file/identify.ts'
import { CUT_SHORT } from '../../media/sound/messages.ts'
import { openMaster } from '../../media/sound/open.ts'
import { lengthOf } from '../../media/sound/sound.ts'
import type { Marks } from '../../media/timing/marks.ts'
import { type Spectrogram, Spectrograph } from '../../media/timing/spectrogram.ts'
import { DAMAGED_VIDEO, isMovingPicture } from '../../media/video/survey.ts'
import { InputError } from '../../system/problems.ts'
import { readMarks } from './marks.ts'
import type { Found } from './scan.ts'
import { readTags, type Tags } from './tags.ts'

export interface Analysis {
  length: Seconds
  isMono: boolean
  spectrogram: Spectrogram
  marks: Marks
  tags: Tags
}

export const isMovie = (path: string): boolean =>
  withInput({ path, ...locateSound(path) }, DAMAGED_VIDEO, input => input.streams.some(isMovingPicture))

/**
 * Reads all of a master, so that one which the build would refuse gets no card.
 * @param longestHeard A longer one is not read, and its spectrogram is empty.
 */
export async function analyse(
  { kind, path }: Pick<Found, 'kind' | 'path'>, longestHeard: Seconds = Infinity,
): Promise<Analysis> {
  const sound = await openMaster(path, { isSoundtrack: kind === 'video' })
  if (sound.isCutShort) throw new InputError(CUT_SHORT)
  const length = lengthOf(sound)
  const spectrograph = new Spectrograph(sound.rate)
  if (length <= longestHeard) {
    for (const block of sound.blocks()) spectrograph.add(block)
  }
  if (kind === 'video') await tryVideo(path, { start: sound.start, length })
  const tags = readTags(path)
  const marks = readMarks(path, tags, sound.frames, sound.rate)
  return { length, isMono: sound.channels === 1, spectrogram: spectrograph.finish(), marks, tags }
}
