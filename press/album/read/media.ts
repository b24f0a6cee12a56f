import { parse, posix } from 'node:path'
import { compact, uniqBy } from 'lodash-es'
import { LYRICS_TYPES } from '../../../core/album/lyrics.ts'
import type { CardFile } from '../../../core/album/schema.ts'
import { findUndrawnPart } from '../../media/art/undrawn.ts'
import { plainSlug } from '../page-names.ts'
import { InputError, Report } from '../../system/problems.ts'
import { soundTypeOf } from '../../media/sound/file/identify.ts'
import { SOUND_FORMATS } from '../../media/sound/messages.ts'
import type { Fields } from './keys/fields.ts'
import { type AlbumFolder, type AlbumPath, looseName } from './folder.ts'
import { stemOf } from './json-names.ts'
import { foldKey } from './keys/spelling.ts'
import { type LyricsSource, readLyrics } from './lyrics.ts'
import { extensionOf, IMAGE_TYPES, SOUND_TYPES, VIDEO_TYPES } from '../../media/types.ts'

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
type MediaKey = keyof typeof MEDIA

const MEDIA = {
  audio: { folder: 'assets/audio', types: SOUND_TYPES, formats: SOUND_FORMATS },
  front: { folder: 'assets/fronts', types: [...IMAGE_TYPES, ...VIDEO_TYPES], formats: 'JPEG, PNG or WebP, or a video as MP4' },
  back: { folder: 'assets/backs', types: IMAGE_TYPES, formats: 'JPEG, PNG or WebP' },
  lyrics: { folder: 'assets/lyrics', types: LYRICS_TYPES, formats: 'LRC, SRT or WebVTT' },
}

export const isVideo = ({ file }: AlbumPath): boolean => VIDEO_TYPES.includes(extensionOf(file))

export const isSoundtrack = ({ master, front }: CardMedia): boolean => isVideo(master) && master.path === front?.path

/** A bare name may also stand in the usual folder for its kind. */
export async function openMedia(folder: AlbumFolder, written: string, key: MediaKey): Promise<AlbumPath> {
  const bare = !/[/\\]/.test(written)
  return await folder.lookUp(written) ?? (bare ? await folder.lookUp(`${MEDIA[key].folder}/${written}`) : undefined) ?? folder.open(written)
}

/** The one of these that holds sound, whatever its extension. */
async function findSound(folder: AlbumFolder, files: string[]): Promise<AlbumPath | undefined> {
  const opened = await Promise.all(files.map(file => folder.open(file).catch(() => undefined)))
  const sounds = opened.filter(file => file && soundTypeOf(file.path))
  return sounds.length === 1 ? sounds[0] : undefined
}

async function findMedia({ folder, slugs, report }: Search, card: Card, key: MediaKey): Promise<AlbumPath | undefined> {
  const given = card.values[key]
  if (given) return openMedia(folder, given, key)

  const { folder: home, types, formats } = MEDIA[key]
  const found = await folder.find(home, card.slug, types, slugs)
  const { plain, labelled } = await folder.namesFor(home, card.slug, slugs)
  // A source file beside its export is no problem. One that is passed over for a draft, or for nothing, is.
  const passedOver = plain.some(name => types.includes(extensionOf(name))) ? undefined : plain[0] ?? (found ? undefined : labelled[0])
  if (passedOver === undefined) return found
  // A draft that is in use stays in use.
  const byContent = key === 'audio' && !found && await findSound(folder, (plain.length ? plain : labelled).map(name => `${home}/${name}`))
  if (byContent) return byContent
  const type = extensionOf(passedOver).toUpperCase()
  const message = `${home}/${passedOver} ${type ? `is a ${type} file, which cannot be used here` : 'has no extension'}. Export it as ${formats}.`
  if (!found) throw new InputError(message)
  report.warn(card.sourceOf(key), `${message} Until then, ${found.file} is used.`)
  return found
}

async function describeMissingMaster({ folder, slugs }: Search, slug: string): Promise<string> {
  const { folder: home, formats } = MEDIA.audio
  const near = (await folder.list(home)).find(name => !slugs.has(looseName(parse(name).name)) && foldKey(parse(name).name).includes(foldKey(slug)))
  return `The card has no master. Save one as ${home}/${slug}.wav (${formats} will do), or give its path as "audio".${near ? ` Is it ${home}/${near}?` : ''}`
}

/** A card that gets another slug no longer finds its art, which keeps the old name. */
async function warnOfLostArt({ folder, slugs, report }: Search, card: Card, key: 'front' | 'back'): Promise<void> {
  const { values: { title, formerSlugs = [] }, slug, sourceOf } = card
  const { folder: home, types } = MEDIA[key]
  const oldNames = [...formerSlugs, stemOf(posix.basename(sourceOf('slug').file)), plainSlug(title)]
  for (const name of oldNames.filter(name => !slugs.has(looseName(name)))) {
    const { plain, labelled } = await folder.namesFor(home, name, slugs)
    const file = [...plain, ...labelled].find(file => types.includes(extensionOf(file)))
    if (!file) continue
    return report.warn(sourceOf('slug'), `${home}/${file} is not used, since the card's slug is "${slug}". `
      + `Rename it to ${slug}.${extensionOf(file)}, or give its path as "${key}".`)
  }
}

/** Of several, the best is taken: a band often keeps the same words in two formats. */
async function findLyricsBySlug({ folder, slugs }: Search, slug: string): Promise<AlbumPath | undefined> {
  const { folder: home, types } = MEDIA.lyrics
  const { plain, labelled } = await folder.namesFor(home, slug, slugs)
  const ranked = (names: string[]): string[] => types.flatMap(type => names.filter(name => extensionOf(name) === type))
  const [name] = [...ranked(plain), ...ranked(labelled)]
  return name ? folder.open(`${home}/${name}`) : undefined
}

async function findLyrics(search: Search, card: Card): Promise<LyricsSource | undefined> {
  const given = card.values.lyrics
  const report = new Report()
  const found = await report.attempt(card.sourceOf('lyrics'), () =>
    given ? openMedia(search.folder, given, 'lyrics') : findLyricsBySlug(search, card.slug))
  const lyrics = found && await report.attempt({ file: found.file }, () => readLyrics(found, report))
  // An album from before that folder meant anything may hold anything there, and must still build.
  for (const { level, message, ...source } of report.problems) {
    if (level === 'warning') search.report.warn(source, message)
    else if (given) search.report.error(source, message)
    else search.report.warn(source, `${message} It is left out.`)
  }
  return lyrics
}

/** @param doubt Something more to say if the card has no master. */
export async function findCardMedia(search: Search, card: Card, doubt: string = ''): Promise<CardMedia | undefined> {
  const { report } = search
  const front = await report.attempt(card.sourceOf('front'), () => findMedia(search, card, 'front'))
  const back = await report.attempt(card.sourceOf('back'), () => findMedia(search, card, 'back'))
  for (const key of ['front', 'back'] as const) {
    const isLookedFor = !card.values[key] && !{ front, back }[key]
    if (isLookedFor) await warnOfLostArt(search, card, key).catch(() => undefined)
  }
  const master = await report.attempt(card.sourceOf('audio'), async () => {
    const found = await findMedia(search, card, 'audio') ?? (front && isVideo(front) ? front : undefined)
    if (found) return found
    const inEditor = `The card has no master. Choose one under Files.${doubt}`
    throw new InputError(await describeMissingMaster(search, card.slug) + doubt, { inEditor })
  })
  return master && { master, front, back, lyrics: await findLyrics(search, card) }
}

export async function warnOfUndrawnArt(art: (AlbumPath | undefined)[], report: Report): Promise<void> {
  for (const { file, path } of uniqBy(compact(art), 'path')) {
    const warning = await findUndrawnPart(path)
    if (warning) report.warn({ file }, warning)
  }
}
