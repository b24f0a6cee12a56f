import { pick } from 'lodash-es'
import { CENTRE } from '../../../core/album/face.ts'
import type { Card } from '../../../core/album/pressed.ts'
import { SAMPLE_RATE } from '../../../core/units.ts'
import { fitToFrames, lengthOfCard } from '../../album/length.ts'
import { warnOfLateLyrics } from '../../check/late-lyrics.ts'
import { pageName } from '../../album/page-names.ts'
import { pressArt } from './picture.ts'
import { type CardSource, isSoundtrack, isVideo } from '../../album/read/source.ts'
import { tagsOf } from '../../album/read/cards.ts'
import type { Palette } from '../../album/palette.ts'
import { pressCardPreview } from './theme/previews.ts'
import { CUT_SHORT } from '../../media/sound/messages.ts'
import { peaksOf } from '../../media/sound/waveform.ts'
import { pressText } from './text-file.ts'
import type { Tools } from './tools.ts'
import type { SoundExtent } from '../../media/video/survey.ts'

async function pressFace(
  tools: Tools, { slug, front, face }: CardSource, span?: SoundExtent,
): Promise<Pick<Card, 'front' | 'video'> | undefined> {
  const focus = face.fit === 'fill' ? face.focus ?? CENTRE : undefined
  if (!front || !isVideo(front)) return { front: await pressArt(tools, slug, front, { focus }) }
  const { jobs, cache, media, report } = tools
  const entry = await report.attempt({ file: front.file }, () =>
    jobs.press(cache, 'video', front.path, { span, focus }))
  if (!entry) return undefined
  const { poster, video } = entry.result
  return { front: media.addPicture(slug, entry, poster), video: media.addVideo(slug, entry, video) }
}

export async function pressCard(tools: Tools, source: CardSource, palette: Palette): Promise<Card | undefined> {
  const { jobs, cache, media, report } = tools
  const { slug, values, master, lyrics, formerSlugs } = source
  const fromVideo = isSoundtrack(source)
  const back = await pressArt(tools, `${slug}-back`, source.back, { focus: CENTRE })
  const inMaster = { file: master.file }
  // From the headers, so that a wrong length is refused before minutes of pressing.
  const extent = (await report.attempt(inMaster, () => jobs.press(cache, 'extent', master.path, fromVideo)))?.result
  if (extent?.isCutShort) report.warn(inMaster, CUT_SHORT)
  if (extent) warnOfLateLyrics(source, extent.length, report)
  const length = extent && await lengthOfCard(source, extent.length, report)
  const kind = fromVideo ? 'soundtrack' : 'master'
  const sound = length && await report.attempt(inMaster, () => jobs.press(cache, kind, master.path))
  // The face is the same file, and would only fail again.
  if (!sound && fromVideo) return undefined
  const face = await pressFace(tools, source, extent && fromVideo ? pick(extent, 'start', 'length') : undefined)
  if (!extent || !length || !sound) return undefined

  const { envelope, files, index } = sound.result
  const { duration, pickup = 0 } = length
  if (face?.video && fromVideo && pickup) face.video.downbeat = pickup
  // A file of their own, which is fetched only when a listener opens them.
  const lyricsFile = lyrics && await pressText(tools, `${slug}-lyrics`, 'json', JSON.stringify(pick(lyrics, 'lines')))
  return {
    slug, page: pageName(slug), ...pick(values, 'title', 'alt', 'notes', 'group', 'number'), ...face, back,
    ...fitToFrames(length, extent.length, SAMPLE_RATE),
    ...source.face,
    ...pick(values, 'credits', 'isrc'),
    ...values.apart?.length && { apart: tagsOf(values) },
    ...lyricsFile && { lyrics: lyricsFile },
    ...formerSlugs.length && { formerSlugs, formerPages: formerSlugs.map(pageName) },
    preview: await pressCardPreview(tools, slug, face?.front, palette),
    peaks: peaksOf(envelope, duration / extent.length, pickup / extent.length),
    sound: media.addSound(slug, sound, files),
    index,
  }
}
