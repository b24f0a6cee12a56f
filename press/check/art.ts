// Tries art as the build would. The picture library is slow to load and an album may have no art, so it comes late.
import { withFootage } from '../media/video/cadence.ts'
import type { SoundExtent } from '../media/video/survey.ts'

/** The encoders are given bare pixels, so they have nothing to refuse. */
export async function tryPicture(path: string): Promise<void> {
  const { readPixels } = await import('../media/art/press.ts')
  await readPixels(path)
}

/** Takes the build's steps up to the encoders, which are slow and are given only frames that they accept. */
export async function tryVideo(path: string, span?: SoundExtent): Promise<void> {
  const { stillOf } = await import('../media/video/poster.ts')
  withFootage(path, ({ stream, frames }) => {
    let count = 0
    for (const frame of frames) {
      if (count++ === 0) stillOf(stream, frame)
    }
  }, span)
}
