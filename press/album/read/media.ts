import { parse, posix } from 'node:path'
import { compact, difference, uniqBy } from 'lodash-es'
import { LYRICS_TYPES } from '../../../core/album/lyrics.ts'
import type { CardFile } from '../../../core/album/schema.ts'
import { findUndrawnPart } from '../../media/art/undrawn.ts'
import { plainSlug } from '../page-names.ts'
import { InputError, Report } from '../../system/problems.ts'
import { soundTypeOf } from '../../media/sound/file/identify.ts'
import { SOUND_FORMATS } from '../../media/sound/messages.ts'
import type { Fields } from './keys/fields.ts'
import { type AlbumFolder, type AlbumPath, looseName, type SlugNames } from './folder.ts'
import { stemOf } from './json-names.ts'
import { foldKey } from './keys/spelling.ts'
import { type LyricsSource, readLyrics } from './lyrics.ts'
import { extensionOf, HEIC_TYPES, IMAGE_TYPES, SOUND_TYPES, VIDEO_TYPES } from '../../media/types.ts'
import { absenceByName } from '../../system/absence.ts'
import { CARDS_FOLDER, CONTENT_FOLDER, MEDIA_FOLDERS, type MediaKey } from '../layout.ts'
import { fault, type Fault } from '../../system/fault.ts'
import { asWarning } from './holds/held.ts'

export interface CardMedia {
  /** The front itself, when that is a video and the card has no other master */
  master: AlbumPath
  front?: AlbumPath
  back?: AlbumPath
  lyrics?: LyricsSource
}

export interface Search {
  folder: AlbumFolder
  /** The `looseName` of each slug in the album */
  slugs: ReadonlySet<string>
  report: Report
}

type Card = Fields<CardFile> & { slug: string }

const ACCEPTED = {
  audio: { types: SOUND_TYPES, formats: SOUND_FORMATS },
  front: { types: [...IMAGE_TYPES, ...VIDEO_TYPES], formats: 'JPEG, PNG or WebP, or a video as MP4' },
  back: { types: IMAGE_TYPES, formats: 'JPEG, PNG or WebP' },
}

export const isVideo = ({ file }: AlbumPath): boolean => VIDEO_TYPES.includes(extensionOf(file))

export const isSoundtrack = ({ master, front }: CardMedia): boolean => isVideo(master) && master.path === front?.path

/** A bare name may also stand in the usual folder for its kind. */
export async function openMedia(folder: AlbumFolder, written: string, key: MediaKey): Promise<AlbumPath> {
  const found = await folder.lookUp(written)
  if (found) return found
  const isBare = !/[/\\]/.test(written)
  const inUsualFolder = isBare && await folder.lookUp(`${MEDIA_FOLDERS[key]}/${written}`)
  return inUsualFolder || folder.open(written)
}

/** The one of these that holds sound, whatever its extension. */
async function findSound(folder: AlbumFolder, files: string[]): Promise<AlbumPath | undefined> {
  const opened = await Promise.all(files.map(file => folder.open(file).catch(() => undefined)))
  const sounds = opened.filter(file => file && soundTypeOf(file.path))
  return sounds.length === 1 ? sounds[0] : undefined
}

/** A plain `tide.wav` wins over a labelled `tide.draft.wav`, and a JPEG over the phone's original beside it. */
function bestNames({ plain, labelled }: SlugNames, types: readonly string[]): string[] {
  const ranks = [difference(types, HEIC_TYPES), types]
  return [plain, labelled]
    .flatMap(names => ranks.map(rank => names.filter(name => rank.includes(extensionOf(name)))))
    .find(names => names.length) ?? []
}

async function findMedia(search: Search, card: Card, key: keyof typeof ACCEPTED): Promise<AlbumPath | undefined> {
  const { folder, slugs, report } = search
  const given = card.values[key]
  if (given) return openMedia(folder, given, key)

  const home = MEDIA_FOLDERS[key]
  const { types, formats } = ACCEPTED[key]
  const { plain, labelled } = await folder.namesFor(home, card.slug, slugs)
  const best = bestNames({ plain, labelled }, types)
  if (best.length > 1) {
    const message = `${home} holds several files for "${card.slug}": ${best.join(', ')}. `
      + 'Keep one, or give its path in the card.'
    throw new InputError(fault('ambiguous-file', {}, message))
  }
  const found = best[0] ? await folder.open(`${home}/${best[0]}`) : undefined
  // A source file beside its export is no problem. One that is passed over for a labelled file, or for nothing, is.
  if (plain.some(name => types.includes(extensionOf(name)))) return found
  const names = plain.length || found ? plain : labelled
  const passedOver = names.map(name => `${home}/${name}`)
  const [path] = passedOver
  if (!path) return found

  const byContent = key === 'audio' && !found && await findSound(folder, passedOver)
  if (byContent) return byContent
  const type = extensionOf(path).toUpperCase()
  const cause = type ? `is a ${type} file, which cannot be used here` : 'has no extension'
  const message = `${path} ${cause}. Export it as ${formats}.`
  if (!found) throw new InputError(fault('unsupported-format', {}, message))
  report.warn(card.sourceOf(key), fault('unused-file', {}, `${message} Until then, ${found.file} is used.`))
  return found
}

export const adviceOnCopy = (copyOf?: string): string =>
  copyOf ? ` If this file is a stray copy of ${copyOf}, delete it.` : ''

async function missingMaster({ folder, slugs }: Search, slug: string, copyOf?: string): Promise<Fault> {
  const home = MEDIA_FOLDERS.audio
  const near = (await folder.list(home)).find((name) => {
    const stem = parse(name).name
    return !slugs.has(looseName(stem)) && foldKey(stem).includes(foldKey(slug))
  })
  const cure = `Save one as ${home}/${slug}.wav (${SOUND_FORMATS} will do), or give its path as "audio".`
  const question = near ? ` Is it ${home}/${near}?` : ''
  return fault('missing-master', { copyOf }, `The card has no master. ${cure}${question}${adviceOnCopy(copyOf)}`)
}

/** A card that gets another slug no longer finds its art, which keeps the old name. */
async function warnOfLostArt({ folder, slugs, report }: Search, card: Card, key: 'front' | 'back'): Promise<void> {
  const { values: { title, formerSlugs = [] }, slug, sourceOf } = card
  const home = MEDIA_FOLDERS[key]
  const oldNames = [...formerSlugs, stemOf(posix.basename(sourceOf('slug').file)), plainSlug(title)]
  for (const name of oldNames.filter(name => !slugs.has(looseName(name)))) {
    const { plain, labelled } = await folder.namesFor(home, name, slugs)
    const file = [...plain, ...labelled].find(file => ACCEPTED[key].types.includes(extensionOf(file)))
    if (!file) continue
    const message = `${home}/${file} is not used, since the card's slug is "${slug}". `
      + `Rename it to ${slug}.${extensionOf(file)}, or give its path in the card.`
    return report.warn(sourceOf('slug'), fault('unused-file', {}, message))
  }
}

/** Of several, the best is taken: a band often keeps the same words in two formats. */
async function findLyricsBySlug({ folder, slugs }: Search, slug: string): Promise<AlbumPath | undefined> {
  const home = MEDIA_FOLDERS.lyrics
  const { plain, labelled } = await folder.namesFor(home, slug, slugs)
  const ranked = (names: string[]): string[] =>
    LYRICS_TYPES.flatMap(type => names.filter(name => extensionOf(name) === type))
  const [name] = [...ranked(plain), ...ranked(labelled)]
  return name ? folder.open(`${home}/${name}`) : undefined
}

async function findLyrics(search: Search, card: Card): Promise<LyricsSource | undefined> {
  const given = card.values.lyrics
  const report = new Report()
  const found = await report.attempt(card.sourceOf('lyrics'), () =>
    given ? openMedia(search.folder, given, 'lyrics') : findLyricsBySlug(search, card.slug))
  // A value such as false or "none" may be meant to withhold them.
  if (found && card.ignored.includes('lyrics')) {
    const message = `${found.file} is left out, as long as the card gives a wrong path for its lyrics.`
    search.report.warn(card.sourceOf('lyrics'), fault('unused-file', {}, message))
    return undefined
  }
  const lyrics = found && await report.attempt({ file: found.file }, () => readLyrics(found, report))
  for (const problem of report.problems) {
    // A file that the card does not name may be anything, so it stops no build. Nor does an old encoding.
    const isLeftOut = problem.level === 'error' && (!given || problem.code === 'unknown-encoding')
    search.report.problems.push(isLeftOut ? asWarning(problem, 'It is left out.') : problem)
  }
  return lyrics
}

/** @param copyOf The card's file of which this one may be a stray copy. */
export async function findCardMedia(search: Search, card: Card, copyOf?: string): Promise<CardMedia | undefined> {
  const { report } = search
  const front = await report.attempt(card.sourceOf('front'), () => findMedia(search, card, 'front'))
  const back = await report.attempt(card.sourceOf('back'), () => findMedia(search, card, 'back'))
  for (const key of ['front', 'back'] as const) {
    const isLookedFor = !card.values[key] && !{ front, back }[key]
    if (isLookedFor) await warnOfLostArt(search, card, key).catch(() => undefined)
  }
  const master = await report.attempt(card.sourceOf('audio'), async () => {
    const found = await findMedia(search, card, 'audio')
    if (found) return found
    if (front && isVideo(front)) return front
    throw new InputError(await missingMaster(search, card.slug, copyOf))
  })
  return master && { master, front, back, lyrics: await findLyrics(search, card) }
}

export async function warnOfUndrawnArt(art: (AlbumPath | undefined)[], report: Report): Promise<void> {
  for (const { file, path } of uniqBy(compact(art), 'path')) {
    const warning = await findUndrawnPart(path)
    if (warning) report.warn({ file }, warning)
  }
}

/** A card or a face that is in the cloud would otherwise be left out of the site with no word. */
export async function warnOfAbsentFiles(folder: AlbumFolder, report: Report): Promise<void> {
  for (const place of [CONTENT_FOLDER, CARDS_FOLDER, MEDIA_FOLDERS.audio, MEDIA_FOLDERS.front, MEDIA_FOLDERS.back]) {
    // A folder that cannot be read is reported by whoever needs it.
    const names = await folder.listAll(place).catch((): string[] => [])
    const present = new Set(names.map(looseName))
    for (const name of names) {
      const absence = absenceByName(name)
      if (!absence || present.has(looseName(absence.name))) continue
      report.warn({ file: posix.join(place, name) }, absence.fault)
    }
  }
}
