import { join } from 'node:path'
import type { FormatContext } from 'node-av/lib'
import type { Focus } from '../../../core/album/face.ts'
import type { Picture, Video } from '../../../core/album/pressed.ts'
import type { Seconds } from '../../../core/units.ts'
import { imageOf, type Pixels } from '../art/pixels.ts'
import { fitPixels, writeSizes } from '../art/press.ts'
import { decodedFrames, withInput } from '../av/input.ts'
import { InputError } from '../../system/problems.ts'
import { VIDEO_SETTINGS } from '../settings.ts'
import { atSteadyRate, publishedRate } from './cadence.ts'
import { conformingFilters } from './conform.ts'
import { VideoWriter } from './encode.ts'
import { FrameFilter } from './filter.ts'
import { betterPoster, stillOf } from './poster.ts'
import { DAMAGED_VIDEO, pictureStreamOf, type SoundExtent, surveyVideo } from './survey.ts'

export interface PressedVideo {
  video: Video
  poster: Picture
}

export interface VideoJob {
  /** Where the video's sound lies, if that is the master. The picture is made to start and end with it. */
  span?: SoundExtent
  /** Crops the picture to the card. */
  focus?: Focus
}

const FORMATS = ['mp4', 'webm'] as const
const FILES = { mp4: 'video.mp4', webm: 'video.webm' }

/** Decodes once, and passes each frame to both encoders. */
function transcode(
  input: FormatContext, folder: string, { span, focus }: VideoJob,
): { length: Seconds, still: Pixels } {
  const { widest, encodings, posterSeconds } = VIDEO_SETTINGS
  const stream = pictureStreamOf(input)
  const rate = publishedRate(stream)
  const second = Math.round(rate.num / rate.den)
  using cleanUp = new DisposableStack()
  let filter: FrameFilter | undefined
  let writers: VideoWriter[] | undefined
  let still: Pixels | undefined
  let count = 0
  for (const source of atSteadyRate(decodedFrames(input, stream), stream, rate, span)) {
    filter ??= cleanUp.use(new FrameFilter(source, conformingFilters(stream, source, widest, focus)))
    const frame = filter.apply(source)
    writers ??= FORMATS.map(format =>
      cleanUp.use(new VideoWriter(join(folder, FILES[format]), frame, rate, encodings[format])))
    for (const writer of writers) writer.write(frame)
    if (count % second === 0 && count <= posterSeconds * second) still = betterPoster(still, stillOf(stream, source))
    count++
  }
  if (!writers || !still) throw new InputError(DAMAGED_VIDEO)
  for (const writer of writers) writer.finish()
  return { length: count * rate.den / rate.num, still }
}

export async function pressVideo(folder: string, path: string, job: VideoJob = {}): Promise<PressedVideo> {
  surveyVideo(path)
  const { length, still } = withInput(path, DAMAGED_VIDEO, input => transcode(input, folder, job))
  const poster = await fitPixels(imageOf(still), { focus: job.focus })
  return { video: { length, ...FILES }, poster: await writeSizes(folder, poster) }
}
