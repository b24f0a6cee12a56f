import { AV_DISPOSITION_ATTACHED_PIC, AVMEDIA_TYPE_VIDEO } from 'node-av/constants'
import type { FormatContext, Stream } from 'node-av/lib'
import { LIMITS } from '../../../core/album/limits.ts'
import type { Seconds } from '../../../core/units.ts'
import { fault } from '../../system/fault.ts'
import { InputError } from '../../system/problems.ts'
import { packetsOf, secondsOf, withInput } from '../av/input.ts'
import { tooLong } from '../sound/messages.ts'

/** A stretch of a file's own clock, which need not start at 0 */
export interface SoundExtent {
  start: Seconds
  length: Seconds
}

export const DAMAGED_VIDEO = fault('damaged-file', {},
  'The video is damaged, or is not a video. Export it again as MP4, MOV or WebM.')
const NO_PICTURE = fault('no-picture', {},
  'The video holds no picture. If it is only sound, give its path as "audio".')

const LONGEST_VIDEO: Seconds = LIMITS.longestCardSeconds + LIMITS.tailSeconds
/** A header may round its length up, or count a last frame that the packets do not. */
const HEADER_SLACK: Seconds = 1

export const isMovingPicture = (stream: Stream): boolean =>
  stream.codecpar.codecType === AVMEDIA_TYPE_VIDEO && !stream.hasDisposition(AV_DISPOSITION_ATTACHED_PIC)

export function pictureStreamOf(input: FormatContext): Stream {
  const stream = input.streams.find(isMovingPicture)
  if (!stream) throw new InputError(NO_PICTURE)
  return stream
}

/** Reads a video through without decoding it, so that one too long or cut short is refused before the slow work. */
export function surveyVideo(path: string): void {
  withInput(path, DAMAGED_VIDEO, (input) => {
    const { streams } = input
    const picture = pictureStreamOf(input)
    let pictureStart = secondsOf(picture.startTime, picture)
    let end: Seconds = 0
    for (const packet of packetsOf(input)) {
      const stream = streams[packet.streamIndex]
      const time = stream && secondsOf(packet.pts, stream)
      if (!stream || time === undefined) continue
      end = Math.max(end, time + secondsOf(packet.duration, stream)!)
      if (stream.index !== picture.index) continue
      pictureStart ??= time
      if (time - pictureStart > LONGEST_VIDEO) throw new InputError(tooLong('video'))
    }
    const promised: Seconds = Number(input.duration) / 1e6
    if (end < promised - HEADER_SLACK) {
      const stop = `it stops at ${end.toFixed(1)} s of ${promised.toFixed(1)} s`
      throw new InputError(fault('cut-short', {}, `The video is damaged: ${stop}. Copy or export it again.`))
    }
  })
}
