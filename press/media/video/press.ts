import { join } from 'node:path'
import type { Focus } from '../../../core/album/face.ts'
import type { Picture, Video } from '../../../core/album/pressed.ts'
import type { Seconds } from '../../../core/units.ts'
import { imageOf, type Pixels } from '../art/pixels.ts'
import { fitPixels, writeSizes } from '../art/press.ts'
import { VIDEO_SETTINGS } from '../settings.ts'
import { type Footage, withFootage } from './cadence.ts'
import { conformingFilters } from './conform.ts'
import { VideoWriter } from './encode.ts'
import { FrameFilter } from './filter.ts'
import { betterPoster, posterTicks, stillOf } from './poster.ts'
import type { SoundExtent } from './survey.ts'

interface PressedVideo {
  video: Video
  poster: Picture
}

interface VideoJob {
  /** Where the video's sound lies, if that is the master. The picture is made to start and end with it. */
  span?: SoundExtent
  /** Crops the picture to the card. */
  focus?: Focus
}

interface Transcoded {
  length: Seconds
  still: Pixels
}

const FORMATS = ['mp4', 'webm'] as const
const FILES = { mp4: 'video.mp4', webm: 'video.webm' }

/** Decodes once, and passes each frame to both encoders. */
function transcode({ stream, rate, frames }: Footage, folder: string, focus?: Focus): Transcoded {
  const { widest, encodings } = VIDEO_SETTINGS
  const ticks = posterTicks(rate)
  using cleanUp = new DisposableStack()
  let filter: FrameFilter | undefined
  let writers: VideoWriter[] | undefined
  let still: Pixels | undefined
  let count = 0
  for (const source of frames) {
    filter ??= cleanUp.use(new FrameFilter(source, conformingFilters(stream, source, widest, focus)))
    const frame = filter.apply(source)
    writers ??= FORMATS.map(format =>
      cleanUp.use(new VideoWriter(join(folder, FILES[format]), frame, rate, encodings[format])))
    for (const writer of writers) writer.write(frame)
    if (ticks.includes(count)) still = betterPoster(still, stillOf(stream, source))
    count++
  }
  for (const writer of writers!) writer.finish()
  return { length: count * rate.den / rate.num, still: still! }
}

export async function pressVideo(folder: string, path: string, { span, focus }: VideoJob = {}): Promise<PressedVideo> {
  const { length, still } = withFootage(path, footage => transcode(footage, folder, focus), span)
  const poster = await fitPixels(imageOf(still), { focus })
  return { video: { length, ...FILES }, poster: await writeSizes(folder, poster) }
}
