import { decodedFrames, secondsOf, withInput } from '../av/input.ts'
import { InputError } from '../problems.ts'
import { collect, soundStreamOf } from '../sound/decode.ts'
import { type PressedSound, pressPcm } from '../sound/press.ts'
import { DAMAGED_VIDEO, type Span, surveyVideo } from './survey.ts'

/** Presses a video's sound as a master, and tells where on the video's clock it lies. */
export function pressSoundtrack(folder: string, path: string): PressedSound & Span {
  surveyVideo(path)
  const { start, ...pcm } = withInput(path, DAMAGED_VIDEO, (input) => {
    const stream = soundStreamOf(input)
    if (!stream) {
      throw new InputError('The video has no sound, and the card has no master. Save one in assets/audio, or export the video with its sound.')
    }
    return collect(decodedFrames(input, stream), frame => secondsOf(frame.bestEffortTimestamp, stream))
  })
  return { start, ...pressPcm(folder, pcm) }
}
