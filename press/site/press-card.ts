import { pick } from 'lodash-es'
import { CENTRE } from '../../core/album/face.ts'
import type { Card } from '../../core/album/pressed.ts'
import { SAMPLE_RATE } from '../../core/units.ts'
import { fitToFrames, lengthOfCard } from '../album/length.ts'
import { warnOfLateLyrics } from '../check/late-lyrics.ts'
import { pressLyrics } from './lyrics.ts'
import { pageName } from '../album/page-names.ts'
import { pressArt } from './picture.ts'
import { type CardSource, isSoundtrack, isVideo } from '../album/read/source.ts'
import { tagsOf } from '../album/read/cards.ts'
import type { Palette } from '../album/palette.ts'
import { pressCardPreview } from './theme/previews.ts'
import { CUT_SHORT } from '../media/sound/messages.ts'
import { peaksOf } from '../media/sound/waveform.ts'
import type { Tools } from './tools.ts'
import type { SoundExtent } from '../media/video/survey.ts'

async function pressFace(
  tools: Tools, { slug, front, face }: CardSource, span?: SoundExtent,
): Promise<Pick<Card, 'front' | 'video'> | undefined> {
  const focus = face.fit === 'fill' ? face.focus ?? CENTRE : undefined
  if (!front || !isVideo(front)) return { front: await pressArt(tools, slug, front, { focus }) }
  const { jobs, cache, media, report } = tools
  const entry = await report.attempt({ file: front.file }, () => jobs.press(cache, 'video', front.path, { span, focus }))
  return entry && { front: media.addPicture(slug, entry, entry.result.poster), video: media.addVideo(slug, entry, entry.result.video) }
}

export async function pressCard(tools: Tools, source: CardSource, palette: Palette): Promise<Card | undefined> {
  const { jobs, cache, media, report } = tools
  const { slug, values, master } = source
  const fromVideo = isSoundtrack(source)
  const back = await pressArt(tools, `${slug}-back`, source.back, { focus: CENTRE })
  const sound = await report.attempt({ file: master.file }, () => jobs.press(cache, fromVideo ? 'soundtrack' : 'master', master.path))
  // The face is the same file, and would only fail again.
  if (!sound && fromVideo) return undefined
  const face = await pressFace(tools, source, sound && 'start' in sound.result ? pick(sound.result, 'start', 'length') : undefined)
  if (!sound) return undefined
  if (sound.result.isCutShort) report.warn({ file: master.file }, CUT_SHORT)

  const length = await lengthOfCard(source, sound.result.length, report)
  warnOfLateLyrics(source, sound.result.length, report)
  if (face?.video && fromVideo && length?.pickup) face.video.downbeat = length.pickup
  return length && {
    slug, page: pageName(slug), ...pick(values, 'title', 'alt', 'notes', 'group', 'number'), ...face, back,
    ...fitToFrames(length, sound.result.length, SAMPLE_RATE),
    ...source.face,
    ...pick(values, 'credits', 'isrc'),
    ...values.apart?.length && { apart: tagsOf(values) },
    ...source.lyrics && { lyrics: await pressLyrics(tools, slug, source.lyrics) },
    ...source.formerSlugs.length ? { formerSlugs: source.formerSlugs, formerPages: source.formerSlugs.map(pageName) } : {},
    preview: await pressCardPreview(tools, slug, face?.front, palette),
    peaks: peaksOf(sound.result.envelope, length.duration / sound.result.length, (length.pickup ?? 0) / sound.result.length),
    sound: media.addSound(slug, sound, sound.result.files),
    index: sound.result.index,
  }
}
