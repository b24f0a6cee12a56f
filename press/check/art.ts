// Tries art as the build would. The picture library is slow to load and an album may have no art, so it comes late.
import { decodedFrames, withInput } from '../media/av/input.ts'
import { InputError } from '../system/problems.ts'
import { atSteadyRate, publishedRate } from '../media/video/cadence.ts'
import { DAMAGED_VIDEO, pictureStreamOf, type SoundExtent, surveyVideo } from '../media/video/survey.ts'

/** The encoders are given bare pixels, so they have nothing to refuse. */
export async function tryPicture(path: string): Promise<void> {
  const { readPixels } = await import('../media/art/press.ts')
  await readPixels(path)
}

/** Takes the build's steps up to the encoders, which are slow and are given only frames that they accept. */
export async function tryVideo(path: string, span?: SoundExtent): Promise<void> {
  const { stillOf } = await import('../media/video/poster.ts')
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
