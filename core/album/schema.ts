// A `type` in `meta` widens the JSON Schema to the other spellings that are read.
import { castArray, isPlainObject, mapKeys } from 'lodash-es'
import { z } from 'zod'
import { FITS } from './face.ts'
import { FORM } from './form.ts'
import { LIMITS } from './limits.ts'
import { LYRICS_TYPES } from './lyrics.ts'
import { THEME_FONTS, themeSchema } from './theme.ts'
import {
  type AlbumTempo, anyText, commaListed, day, isrc, lengthAt, name, oneOf, orText, point, prose, readMetre, readNumber,
  readTempo, someText, text, unquoted, upc, webAddress, year, yesOrNo,
} from './values.ts'

/** Keys whose text is a path, in which a backslash parts folders. */
export const PATH_KEYS: readonly string[] = ['audio', 'front', 'back', 'lyrics', 'css', 'script', ...THEME_FONTS]
/** Keys whose text keeps its line breaks. */
export const PROSE_KEYS: readonly string[] = ['notes', 'description']
/** Keys whose text is a day, in any spelling. */
export const DAY_KEYS: readonly string[] = ['releaseDate']
/**
 * Keys that decide the sound, or which cards, files and addresses are published. A wrong value of one is an error.
 * Any other key only words or dresses the album, so its wrong value gets a warning and is ignored.
 */
export const DECISIVE_KEYS: readonly string[] = [
  'audio', 'pickup', 'duration', 'bpm', 'beatsPerBar', 'skipOn',
  'draft', 'releaseDate', 'orders', 'allowDownload',
  // What a crop cuts away is not published.
  'fit', 'focus', 'backFocus',
  'front', 'back', 'css', 'script', 'slug', 'formerSlugs', 'url',
]
/** The other usual words for a link's keys. */
export const LINK_SYNONYMS: Readonly<Record<string, string>> = {
  label: 'title', name: 'title', text: 'title', href: 'url',
}

const LINKS_RULE = 'must be a list of { "title": "…", "url": "https://…" }'

const link = z.object({
  title: name.describe('The text of the link. Without it, the name of the site is shown')
    .register(FORM, { label: 'Text', help: '', example: 'Buy the record' }),
  url: webAddress.describe('Where the link leads, starting with https://')
    .register(FORM, { label: 'Address', help: '', example: 'https://' }),
}, 'must be a link, such as { "title": "…", "url": "https://…" }')
  .meta({ type: ['object', 'string'], required: ['url'] })

function completeLink(entry: unknown): unknown {
  if (typeof entry === 'string') return completeLink({ url: entry })
  if (!isPlainObject(entry)) return entry
  const { title, url } = mapKeys(entry as Record<string, unknown>, (_, key) => LINK_SYNONYMS[key] ?? key)
  const site = typeof url === 'string' ? URL.parse(url)?.hostname.replace(/^www\./, '') : undefined
  return { title: title ?? (site || 'link'), url }
}

/** Also takes `{ "Bandcamp": "https://…" }`, and bare addresses. */
function listLinks(value: unknown): unknown {
  if (isPlainObject(value)) return Object.entries(value as object).map(([title, url]) => ({ title, url }))
  if (typeof value === 'string') return [completeLink(value)]
  return Array.isArray(value) ? value.map(completeLink) : value
}

const pluralForm = name.optional()
const pluralForms = z.strictObject({
  zero: pluralForm, one: pluralForm, two: pluralForm, few: pluralForm, many: pluralForm, other: name,
})
const label = z.union(
  [name, pluralForms],
  'must be some text, or its forms such as { "one": "{count} song", "other": "{count} songs" }',
)

const slug = z.preprocess(unquoted, someText.regex(/^[^/\\]*$/, 'must not hold a slash'))
const SLUGS_RULE = 'must be a list of slugs, such as ["tide", "moon"]'
const slugs = z.preprocess(value => castArray(value), z.array(slug, SLUGS_RULE)).meta({ type: ['array', 'string'] })
const PICKUP_RULE = `must be a length of up to ${LIMITS.pickupSeconds} seconds, such as 0.5 or "1 beat"`
const DURATION_RULE = 'must be a length in seconds, such as 32 or "0:32", or in bars, such as "7 bars 2 beats"'
const TAGS_RULE = 'must be a list of tags, such as ["refrain"]'
const LYRICS_RULE = 'must be the path of an LRC, SRT or WebVTT file (the words themselves go in the notes)'
const ORDER_RULE = 'such as { "title": "Side A", "cards": ["tide", "moon"] }'

const isLyricsFile = (path: string): boolean => LYRICS_TYPES.some(type => path.toLowerCase().endsWith(`.${type}`))

const namedOrder = z.object({
  title: name.describe('The name of the order, such as "Side A"')
    .register(FORM, { label: 'Name', help: '', example: 'Side A' }),
  slug: slug.optional().describe('The name of its page, /orders/<slug>/. By default, from the title')
    .register(FORM, { help: '', example: 'From its name' }),
  cards: z.array(slug, SLUGS_RULE).min(1, SLUGS_RULE).describe('The slugs of its cards, in order')
    .register(FORM, { control: 'cards', help: 'Drag a card by its grip, or move it there with the arrow keys' }),
  unlisted: yesOrNo.optional().describe('Keeps the order off the site. It is then for "render" alone')
    .register(FORM, { help: 'Keeps it off the site, as for the sides of a record' }),
}, `must be an order, ${ORDER_RULE}`)

const CREDITS_RULE = 'must be a list of { "role": "…", "name": "…" }'

const credit = z.object({
  role: text.optional().describe('What they did, such as "Drums"').register(FORM, { help: '', example: 'Drums' }),
  name: name.describe('Who did it').register(FORM, { help: '' }),
}, CREDITS_RULE).meta({ type: ['object', 'string'] })

/** Also takes a line such as "Drums: a name". */
export function completeCredit(entry: unknown): unknown {
  if (typeof entry !== 'string') return entry
  const [, role, name] = /^([^:]+):\s+(.+)$/s.exec(entry) ?? []
  return name ? { role, name } : { name: entry }
}

const credits = (description: string): z.ZodOptional<z.ZodType<Credit[]>> =>
  z.preprocess(value => castArray(value).map(completeCredit), z.array(credit, CREDITS_RULE)).optional()
    .meta({ description, type: ['array', 'string'] })
    .register(FORM, { section: 'Release' })

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema is the source of the type
export const cardFileSchemaAt = (tempo: AlbumTempo) => z.object({
  title: name.describe('The name of the piece')
    .register(FORM, { section: 'Words', help: '', isUnique: true }),
  slug: slug.optional()
    .describe('The name of the card\'s media files, without the extension. By default, the name of this file')
    .register(FORM, {
      section: 'Files',
      help: 'Names its files and its address. A new one renames them, and old links keep working',
      isUnique: true,
    }),
  formerSlugs: slugs.optional().describe('The slugs that the card once had, so that old links still find it')
    .register(FORM, { section: 'Files', isUnique: true }),
  pickup: lengthAt(tempo, z.number(PICKUP_RULE).min(0, PICKUP_RULE).max(LIMITS.pickupSeconds, PICKUP_RULE)).optional()
    .meta({
      description: 'How much of the master comes before its first downbeat, spelt as the duration is. '
        + 'It sounds over the end of the card before',
      type: ['number', 'string'],
    })
    .register(FORM, { section: 'Timing', control: 'length', help: 'Before the first downbeat', example: 'None' }),
  duration: lengthAt(tempo, z.number(DURATION_RULE).positive('must be more than 0 seconds')).optional()
    .meta({
      description: 'The musical length from the first downbeat, in seconds, as "0:32", or with a tempo as "8 bars". '
        + 'The next card starts exactly then, and the rest of the master rings over it. '
        + 'By default, to the end of the master',
      type: ['number', 'string'],
    })
    .register(FORM, { section: 'Timing', control: 'length', help: 'Until the next card', example: 'To the end' }),
  audio: name.optional().describe('The path of the master, from the album folder. By default, assets/audio/<slug>.*')
    .register(FORM, { section: 'Files', label: 'Master', help: '', upload: 'sound', isUnique: true }),
  front: name.optional()
    .describe('The path of the face, an image or a video, from the album folder. By default, assets/fronts/<slug>.*')
    .register(FORM, { section: 'Files', label: 'Face', help: '', upload: 'face' }),
  back: name.optional()
    .describe('The path of the card\'s own back, from the album folder. By default, assets/backs/<slug>.*')
    .register(FORM, { section: 'Files', help: '', upload: 'picture' }),
  fit: oneOf(FITS, 'must be "auto", "fill" or "whole"').optional()
    .describe(
      'How the face meets the card: "fill" crops it, "whole" never does, '
      + 'and "auto" crops only art of about the card\'s shape',
    )
    .register(FORM, {
      section: 'Face',
      help: 'Fill crops the picture to the card. Whole never crops. Auto crops only art of about the card\'s shape',
      example: 'auto',
    }),
  focus: point.optional().describe('What a crop keeps: [across, down] in percent. By default, [50, 50]')
    .register(FORM, { section: 'Face', control: 'point', help: 'Across and down, in percent', example: '50, 50' }),
  caption: yesOrNo.optional()
    .describe('Whether the title is set on a face that fills the card. By default, as the album says')
    .register(FORM, { section: 'Face', help: 'Sets the title on a face that fills the card' }),
  alt: text.optional().describe('Describes the face to those who cannot see it')
    .register(FORM, { section: 'Face', label: 'Description' }),
  notes: prose.optional().describe('Lyrics or credits, as plain text or a list of lines')
    .register(FORM, { section: 'Words', help: 'Lyrics or credits, shown on the back' }),
  lyrics: z.string(LYRICS_RULE).trim().normalize('NFC').refine(isLyricsFile, LYRICS_RULE).optional()
    .describe('The path of an LRC, SRT or WebVTT file, from the album folder. By default, assets/lyrics/<slug>.*')
    .register(FORM, { section: 'Files', label: 'Timed lyrics', help: '', upload: 'lyrics', isUnique: true }),
  group: text.optional().describe('Cards of one group, such as a suit, are kept apart in a shuffle')
    .register(FORM, { section: 'In the deck' }),
  apart: z.preprocess(commaListed, z.array(z.preprocess(unquoted, z.string(TAGS_RULE).trim().min(1, TAGS_RULE))))
    .optional()
    .meta({
      description: 'Tags, which the page never shows. Cards that share one are spread far apart in a shuffle',
      type: ['array', 'string'],
    })
    .register(FORM, {
      section: 'In the deck', help: 'Tags that fans never see. Cards that share one are dealt far apart',
      example: 'refrain, slow',
    }),
  number: z.preprocess(orText(readNumber), z.number('must be a number, such as 7')).optional()
    .meta({ description: 'Its place within its group, in the gallery and in print', type: ['number', 'string'] })
    .register(FORM, { section: 'In the deck' }),
  draft: yesOrNo.optional().describe('Keeps the card out of the site')
    .register(FORM, { section: 'Release' }),
  releaseDate: day.optional().describe('Keeps the card out of the site until this day, such as "2027-03-05"')
    .register(FORM, { section: 'Release', help: 'Keeps it out of the site until this day', example: 'YYYY-MM-DD' }),
  isrc: isrc.optional().describe('The recording\'s code, such as "GB-AAA-27-00001"')
    .register(FORM, { section: 'Release', label: 'ISRC', help: 'The recording\'s code', isUnique: true }),
  credits: credits('Who did what on this piece'),
}).meta({ title: 'Shuffledeck card', description: 'One card of an album: a file in content/cards' })

export const cardFileSchema = cardFileSchemaAt(undefined)

const BPM_RULE = 'must be a number from 20 to 400'
const BAR_RULE = 'must be a whole number from 1 to 32, counted in the tempo\'s beats (a bar of 6/8 may be 2 or 6)'

export const albumFileSchema = z.object({
  title: name.describe('The name of the album')
    .register(FORM, { section: 'Words', help: '' }),
  artist: text.optional().describe('Who made the album')
    .register(FORM, { section: 'Words', help: '' }),
  bpm: z.preprocess(orText(readTempo), z.number(BPM_RULE).min(20, BPM_RULE).max(400, BPM_RULE)).optional()
    .meta({
      description: 'The tempo, in beats a minute. Without it there is no beat grid, and a skip is immediate',
      type: ['number', 'string'],
    })
    .register(FORM, { section: 'Music', label: 'Tempo (bpm)', help: 'Without it there is no beat grid' }),
  beatsPerBar: z.preprocess(orText(readMetre), z.int(BAR_RULE).min(1, BAR_RULE).max(32, BAR_RULE)).default(4)
    .meta({ description: 'How many beats make a bar. By default, 4', type: ['integer', 'string'] })
    .register(FORM, { section: 'Music', help: '' }),
  skipOn: oneOf(['beat', 'bar', 'now'], 'must be "beat", "bar" or "now"').default('beat')
    .describe('Where a skip lands: on the next beat (the default), on the next bar, or now')
    .register(FORM, { section: 'Music', help: 'Where the next card comes in when a fan skips' }),
  openers: slugs.optional().describe('Slugs. A fresh shuffle starts with one of these cards')
    .register(FORM, { section: 'Music', control: 'cardSet', help: 'A fresh shuffle starts with one of these' }),
  description: prose.optional().describe('A few words about the album, as plain text or a list of lines')
    .register(FORM, { section: 'Words', help: 'A few words about the album' }),
  url: webAddress.optional().describe('The address at which the site is published, starting with https://')
    .register(FORM, {
      section: 'Site', label: 'Site address', help: 'Shared links need it to show a picture',
      example: 'https://',
    }),
  lang: z.preprocess(
    value => typeof value === 'string' ? value.replaceAll('_', '-') : value,
    anyText.regex(/^[A-Za-z]{2,3}(?:-[A-Za-z0-9]{2,8})*$/, 'must be a language tag, such as "en" or "pt-BR"'),
  ).optional().describe('The language of your text, such as "pt-BR". By default, that of the page\'s own text')
    .register(FORM, { section: 'Language', label: 'Language of your text', help: 'Such as en or pt-BR' }),
  uiLang: text.optional().describe('The language of the page\'s own text: "en", "de", "es", "fr", "pt", "ja" or "ar"')
    .register(FORM, {
      section: 'Language', label: 'Language of the page', help: 'en, de, es, fr, pt, ja or ar',
      example: 'en',
    }),
  labels: z.record(z.string(), label, 'must be an object, such as { "shuffle": "Dare" }').optional()
    .describe('Lines that replace the page\'s own, each under the line\'s name or its words')
    .register(FORM, { section: 'Language', help: 'Your own words in place of the page\'s' }),
  links: z.preprocess(listLinks, z.array(link, LINKS_RULE)).default([])
    .meta({ description: 'Links to your other pages, such as a shop', type: ['array', 'object', 'string'] })
    .register(FORM, { section: 'Site' }),
  orders: z.array(namedOrder, `must be a list of orders, each ${ORDER_RULE}`).default([])
    .describe('Orders of your own, such as a single or a side. Each gets a page')
    .register(FORM, { section: 'Named orders' }),
  theme: themeSchema.default({}).describe('The colours and fonts of the site')
    .register(FORM, { section: 'Look' }),
  css: name.optional()
    .describe('The path of a style sheet of your own, from the album folder. It wins over the site\'s')
    .register(FORM, { section: 'Look', label: 'Style sheet', help: 'CSS of your own', upload: 'css' }),
  back: name.optional().describe('The path of the deck\'s back, from the album folder')
    .register(FORM, { section: 'Look', label: 'Back of the deck', help: '', upload: 'picture' }),
  backFit: oneOf(['auto', 'fill'], 'must be "auto" or "fill"').optional()
    .describe('With "fill", backs run through the bleed in print, cropped to the card')
    .register(FORM, { section: 'Look', help: 'With Fill, a printed back runs to the edge', example: 'auto' }),
  backFocus: point.optional().describe('What the crop of the deck\'s back keeps: [across, down] in percent')
    .register(FORM, { section: 'Look', control: 'point', help: 'Across and down, in percent', example: '50, 50' }),
  caption: yesOrNo.optional().describe('Whether titles are set on faces that fill their cards. By default, false')
    .register(FORM, { section: 'Look', label: 'Captions', help: 'Sets the title on each face that fills its card' }),
  allowDownload: yesOrNo.default(false).describe('Whether listeners may download the music. By default, false')
    .register(FORM, { section: 'Site', help: 'Lets listeners save an order as one MP3' }),
  script: name.optional().describe('The path of a JavaScript module of your own, which is loaded after the first sound')
    .register(FORM, { section: 'Site', help: 'A module of your own, such as a count of listens', upload: 'script' }),
  releaseDate: day.optional()
    .describe('Keeps each card that has no date of its own out of the site until this day, such as "2027-03-05"')
    .register(FORM, {
      section: 'Release', help: 'Keeps each card with no date of its own out of the site until this day',
      example: 'YYYY-MM-DD',
    }),
  year: year.optional().describe('The year of the release')
    .register(FORM, { section: 'Release', help: '' }),
  copyright: text.optional().describe('The copyright line, such as "℗ 2027 The Band"')
    .register(FORM, { section: 'Release', help: '', example: '℗ 2027 The Band' }),
  upc: upc.optional().describe('The release\'s barcode: a UPC or an EAN')
    .register(FORM, { section: 'Release', label: 'UPC' }),
  credits: credits('Who did what on the whole album'),
}).meta({ title: 'Shuffledeck album', description: 'The album as a whole: content/album.json' })

/** The front matter of one of the band's pages */
export const pageFileSchema = cardFileSchema.pick({ draft: true, releaseDate: true }).extend({ title: name.optional() })

export type Credit = z.output<typeof credit>
export type CardFile = z.output<typeof cardFileSchema>
export type AlbumFile = z.output<typeof albumFileSchema>
