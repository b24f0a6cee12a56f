import { readPixels } from '../media/art/press.ts'
import { decodedFrames, withInput } from '../media/av/input.ts'
import { InputError } from '../system/problems.ts'
import { atSteadyRate, publishedRate } from '../media/video/cadence.ts'
import { stillOf } from '../media/video/poster.ts'
import { DAMAGED_VIDEO, pictureStreamOf, type SoundExtent, surveyVideo } from '../media/video/survey.ts'

/** Fails as the build would. The encoders are given bare pixels, so they have nothing to refuse. */
export async function tryPicture(path: string): Promise<void> {
  await readPixels(path)
}

/** Takes the build's steps up to the encoders, which are slow and are given only frames that they accept. */
export function tryVideo(path: string, span?: SoundExtent): void {
  surveyVideo(path)
  withInput(path, DAMAGED_VIDEO, (input) => {
    const stream = pictureStreamOf(input)
    let count = 0
    for (const frame of atSteadyRate(decodedFrames(input, stream), stream, publishedRate(stream), span)) {
      if (count++ === 0) stillOf(stream, frame)
    }
    if (!count) throw new InputError(DAMAGED_VIDEO)
  })
}
