import { isPlainObject } from 'lodash-es'
import { z } from 'zod'
import type { Seconds } from '../units.ts'
import { inSeconds, readBarsAndBeats, type Tempo } from './bars.ts'
import { FITS } from './face.ts'
import { FORM } from './form.ts'
import { LIMITS } from './limits.ts'
import { THEME_FONTS, themeSchema } from './theme.ts'

/** Keys whose text is a path, in which a backslash parts folders. */
export const PATH_KEYS: readonly string[] = ['audio', 'front', 'back', 'css', ...THEME_FONTS]
/** Keys whose text keeps its line breaks. */
export const PROSE_KEYS: readonly string[] = ['notes', 'description']
/** The other usual words for a link's keys. */
export const LINK_SYNONYMS: Readonly<Record<string, string>> = { label: 'title', name: 'title', text: 'title', href: 'url' }

const DECIMAL = String.raw`(?:\d+(?:\.\d+)?|\.\d+)`
const NUMBER = new RegExp(`^[+-]?${DECIMAL}(?:e[+-]?\\d+)?$`)
const CLOCK_TIME = /^(?:(\d+):(?=[0-5]?\d:))?(\d*):([0-5]\d(?:\.\d+)?)$/
const MILLISECONDS = new RegExp(`^(${DECIMAL}) ?(?:ms|msecs?|milliseconds?)$`)
const SPELT_TIME = new RegExp(`^(?:pt)?(?:(${DECIMAL}) ?(?:m|mins?\\.?|minutes?|['’′]),? ?)?(?:(${DECIMAL}) ?(?:s|secs?\\.?|seconds?|["”]|['’′]{2})?)?$`)

/** Thousands that are parted by spaces or apostrophes, or by two commas or points, which cannot be decimal ones */
const PLAINLY_GROUPED = /(?<![\d.,:'’])[1-9]\d{0,2}(?:(?:[ '’]\d{3})+|(?:,\d{3}){2,}|(?:\.\d{3}){2,}|,\d{3}(?=\.\d+ ?m[si])|\.\d{3}(?=,\d+ ?m[si]))(?!\d)/
/** Nobody gives milliseconds to three places, and no other figure here reaches a thousand. So only there does a lone comma group. */
const GROUPED_MILLISECONDS = /^([1-9]\d{0,2})[.,](\d{3})(?= ?m(?:s|illi))/

const plainSpelling = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim()
  .replace(PLAINLY_GROUPED, digits => digits.replace(/\D/g, '')).replace(GROUPED_MILLISECONDS, '$1$2').replace(/(?<=\d),(?=\d)/, '.')

/** Lets a value be written as text. What `read` cannot make out is left for the schema to refuse. */
const orText = (read: (text: string) => unknown) => (value: unknown): unknown =>
  typeof value === 'string' ? read(plainSpelling(value)) ?? value : value

const readNumber = (text: string): number | undefined => NUMBER.test(text) ? Number(text) : undefined

function readLength(text: string): Seconds | undefined {
  if (NUMBER.test(text)) return Number(text)
  const milliseconds = MILLISECONDS.exec(text)
  if (milliseconds) return Number(milliseconds[1]) / 1000
  const parts = (CLOCK_TIME.exec(text) ?? SPELT_TIME.exec(text))?.slice(1)
  if (!parts?.some(Boolean)) return undefined
  // Rounded, so that "1:02.1" is the very number that 62.1 is.
  return Number(parts.reduce((sum, part) => sum * 60 + Number(part ?? 0), 0).toPrecision(15))
}

const NEEDS_TEMPO = 'must be in seconds until content/album.json has a "bpm" to count bars and beats by'

/** Otherwise "7½" would become 71/2. */
const spacedFractions = (text: string): string =>
  text.replace(/[¼-¾⅐-⅞]/g, sign => ` ${sign.normalize('NFKC').replace('⁄', '/')}`)

/** 'unknown' is for an album whose own file cannot be read. Its cards' bars and beats then count as not given. */
export type AlbumTempo = Tempo | 'unknown' | undefined

/** A length in any of its spellings, as seconds */
function lengthAt(tempo: AlbumTempo, seconds: z.ZodNumber): z.ZodType<Seconds | undefined> {
  return z.preprocess((value, context) => {
    const musical = typeof value === 'string' && readBarsAndBeats(plainSpelling(spacedFractions(value)))
    if (!musical) return orText(readLength)(value)
    if (tempo) return tempo === 'unknown' ? undefined : inSeconds(musical, tempo)
    context.addIssue({ code: 'custom', message: NEEDS_TEMPO })
    return z.NEVER
  }, seconds.optional())
}

const readTempo = (text: string): number | undefined => readNumber(text.replace(/^♩ ?= ?| ?bpm$/g, ''))

/** Only quarters are sure: a bar of 6/8 is two beats or six. */
const readMetre = (text: string): number | undefined => readNumber(text.replace(/ ?(?:[/⁄] ?4|beats)$/, ''))

function readYesOrNo(value: unknown): unknown {
  const word = typeof value === 'object' ? '' : plainSpelling(String(value))
  if (['true', 'yes', 'y', 'on', '1'].includes(word)) return true
  return ['false', 'no', 'n', 'off', '0'].includes(word) ? false : value
}

const anyText = z.string('must be text in double quotes').trim().normalize('NFC')
const someText = anyText.min(1, 'must not be empty')
const unquoted = (value: unknown): unknown => typeof value === 'number' ? String(value) : value
const text = z.preprocess(unquoted, anyText)
const name = z.preprocess(unquoted, someText)
const prose = z.preprocess(value => Array.isArray(value) && value.every(line => typeof line === 'string') ? value.join('\n') : unquoted(value), anyText)
const webAddress = z.url({ protocol: /^https?$/, error: 'must be a web address that starts with https://' })

const LINKS_RULE = 'must be a list of { "title": "…", "url": "https://…" }'

const link = z.object({
  title: name.describe('The text of the link. Without it, the name of the site is shown')
    .register(FORM, { label: 'Text', help: '', example: 'Buy the record' }),
  url: webAddress.describe('Where the link leads, starting with https://')
    .register(FORM, { label: 'Address', help: '', example: 'https://' }),
}, 'must be a link, such as { "title": "…", "url": "https://…" }').meta({ type: ['object', 'string'], required: ['url'] })

function completeLink(entry: unknown): unknown {
  if (typeof entry === 'string') return completeLink({ url: entry })
  if (!isPlainObject(entry)) return entry
  const { title, url } = Object.fromEntries(Object.entries(entry as object).map(([key, value]) => [LINK_SYNONYMS[key] ?? key, value]))
  return { title: title ?? (URL.parse(typeof url === 'string' ? url : '')?.hostname.replace(/^www\./, '') || 'link'), url }
}

/** Also takes `{ "Bandcamp": "https://…" }`, and bare addresses. */
function listLinks(value: unknown): unknown {
  if (isPlainObject(value)) return Object.entries(value as object).map(([title, url]) => ({ title, url }))
  if (typeof value === 'string') return [completeLink(value)]
  return Array.isArray(value) ? value.map(completeLink) : value
}

const pluralForm = name.optional()
const label = z.union(
  [name, z.strictObject({ zero: pluralForm, one: pluralForm, two: pluralForm, few: pluralForm, many: pluralForm, other: name })],
  'must be some text, or its forms such as { "one": "{count} song", "other": "{count} songs" }',
)

const slug = z.preprocess(unquoted, someText.regex(/^[^/\\]*$/, 'must not hold a slash'))
const listed = (value: unknown): unknown => Array.isArray(value) ? value : [value]
const SLUGS_RULE = 'must be a list of slugs, such as ["tide", "moon"]'
const PICKUP_RULE = `must be a length of up to ${LIMITS.pickupSeconds} seconds, such as 0.5 or "1 beat"`
const DURATION_RULE = 'must be a length in seconds, such as 32 or "0:32", or in bars, such as "7 bars 2 beats"'
const ORDER_RULE = 'such as { "title": "Side A", "cards": ["tide", "moon"] }'

const namedOrder = z.object({
  title: name.describe('The name of the order, such as "Side A"')
    .register(FORM, { label: 'Name', help: '', example: 'Side A' }),
  slug: slug.optional().describe('The name of its page, /orders/<slug>/. By default, from the title')
    .register(FORM, { help: '', example: 'From its name' }),
  cards: z.array(slug, SLUGS_RULE).min(1, SLUGS_RULE).describe('The slugs of its cards, in order')
    .register(FORM, { control: 'cards', help: 'Drag a card by its grip, or move it there with the arrow keys' }),
}, `must be an order, ${ORDER_RULE}`)

const yesOrNo = z.preprocess(readYesOrNo, z.boolean('must be true or false'))

const FOCUS_RULE = 'must be two numbers from 0 to 100, across and down, such as [50, 30]'
const percent = z.preprocess(
  orText(text => readNumber(text.replace(/ ?%$/, ''))),
  z.number(FOCUS_RULE).min(0, FOCUS_RULE).max(100, FOCUS_RULE),
)
/** Also takes "50% 30%", as CSS has it. */
const point = z.preprocess(
  value => typeof value === 'string' ? value.trim().split(/\s*[,\s]\s*(?=[\d.])/) : value,
  z.array(percent, FOCUS_RULE).length(2, FOCUS_RULE),
)

// A `type` in `meta` widens the JSON Schema to the other spellings that are read.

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
  formerSlugs: z.preprocess(listed, z.array(slug, SLUGS_RULE)).optional()
    .meta({ description: 'The slugs that the card once had, so that old links still find it', type: ['array', 'string'] })
    .register(FORM, { section: 'Files', isUnique: true }),
  pickup: lengthAt(tempo, z.number(PICKUP_RULE).min(0, PICKUP_RULE).max(LIMITS.pickupSeconds, PICKUP_RULE)).optional().meta({
    description: 'How much of the master comes before its first downbeat, spelt as "duration" is. It sounds over the end of the card before',
    type: ['number', 'string'],
  }).register(FORM, { section: 'Timing', control: 'length', help: 'Before the first downbeat', example: 'None' }),
  duration: lengthAt(tempo, z.number(DURATION_RULE).positive('must be more than 0 seconds')).optional().meta({
    description: 'The musical length from the first downbeat, in seconds, as "0:32", or with a "bpm" as "8 bars". The next card starts exactly then, and the rest of the master rings over it. By default, to the end of the master',
    type: ['number', 'string'],
  }).register(FORM, { section: 'Timing', control: 'length', help: 'Until the next card', example: 'To the end' }),
  audio: name.optional().describe('The path of the master, from the album folder. By default, assets/audio/<slug>.*')
    .register(FORM, {
      section: 'Files', label: 'Master', help: '', upload: { folder: 'assets/audio', kind: 'sound' }, isUnique: true,
    }),
  front: name.optional().describe('The path of the face, an image or a video, from the album folder. By default, assets/fronts/<slug>.*')
    .register(FORM, { section: 'Files', label: 'Face', help: '', upload: { folder: 'assets/fronts', kind: 'face' } }),
  back: name.optional().describe('The path of the card\'s own back, from the album folder. By default, assets/backs/<slug>.*')
    .register(FORM, { section: 'Files', help: '', upload: { folder: 'assets/backs', kind: 'picture' } }),
  fit: z.preprocess(orText(word => word), z.enum(FITS, 'must be "auto", "fill" or "whole"')).optional()
    .describe('How the face meets the card: "fill" crops it, "whole" never does, and "auto" crops only art of about the card\'s shape')
    .register(FORM, {
      section: 'Face',
      help: 'Fill crops the picture to the card. Whole never crops. Auto crops only art of about the card\'s shape',
      example: 'auto',
    }),
  focus: point.optional()
    .meta({ description: 'What a crop keeps: [across, down] in percent. By default, [50, 50]', type: ['array', 'string'] })
    .register(FORM, { section: 'Face', control: 'point', help: 'Across and down, in percent', example: '50, 50' }),
  caption: yesOrNo.optional().describe('Whether the title is set on a face that fills the card. By default, as the album says')
    .register(FORM, { section: 'Face', help: 'Sets the title on a face that fills the card' }),
  alt: text.optional().describe('Describes the face to those who cannot see it')
    .register(FORM, { section: 'Face', label: 'Description' }),
  notes: prose.optional().meta({ description: 'Lyrics or credits, as plain text or a list of lines', type: ['string', 'array'] })
    .register(FORM, { section: 'Words', help: 'Lyrics or credits, shown on the back' }),
  group: text.optional().describe('Cards of one group, such as a suit, are kept apart in a shuffle')
    .register(FORM, { section: 'In the deck' }),
  number: z.preprocess(orText(readNumber), z.number('must be a number, such as 7')).optional()
    .meta({ description: 'Its place within its group, in the gallery and in print', type: ['number', 'string'] })
    .register(FORM, { section: 'In the deck' }),
}).meta({ title: 'Shuffledeck card', description: 'One card of an album: a file in content/cards' })

export const cardFileSchema = cardFileSchemaAt(undefined)

const BPM_RULE = 'must be a number from 20 to 400'
const BAR_RULE = 'must be a whole number from 1 to 32, counted in the beats of "bpm" (a bar of 6/8 may be 2 or 6)'

export const albumFileSchema = z.object({
  title: name.describe('The name of the album')
    .register(FORM, { section: 'Words', help: '' }),
  artist: text.optional().describe('Who made the album')
    .register(FORM, { section: 'Words', help: '' }),
  bpm: z.preprocess(orText(readTempo), z.number(BPM_RULE).min(20, BPM_RULE).max(400, BPM_RULE)).optional()
    .meta({ description: 'The tempo, in beats a minute. Without it there is no beat grid, and a skip is immediate', type: ['number', 'string'] })
    .register(FORM, { section: 'Music', label: 'Tempo (bpm)', help: 'Without it there is no beat grid' }),
  beatsPerBar: z.preprocess(orText(readMetre), z.int(BAR_RULE).min(1, BAR_RULE).max(32, BAR_RULE)).default(4)
    .meta({ description: 'How many beats make a bar. By default, 4', type: ['integer', 'string'] })
    .register(FORM, { section: 'Music', help: '' }),
  skipOn: z.preprocess(orText(word => word), z.enum(['beat', 'bar', 'now'], 'must be "beat", "bar" or "now"')).default('beat')
    .describe('Where a skip lands: on the next beat (the default), on the next bar, or now')
    .register(FORM, { section: 'Music', help: 'Where the next card comes in when a fan skips' }),
  description: prose.optional().meta({ description: 'A few words about the album, as plain text or a list of lines', type: ['string', 'array'] })
    .register(FORM, { section: 'Words', help: 'A few words about the album' }),
  url: webAddress.optional().describe('The address at which the site is published, starting with https://')
    .register(FORM, { section: 'Site', label: 'Site address', help: 'Shared links need it to show a picture', example: 'https://' }),
  lang: z.preprocess(
    value => typeof value === 'string' ? value.replaceAll('_', '-') : value,
    anyText.regex(/^[A-Za-z]{2,3}(?:-[A-Za-z0-9]{2,8})*$/, 'must be a language tag, such as "en" or "pt-BR"'),
  ).optional().describe('The language of your text, such as "pt-BR". By default, that of "uiLang", or "en"')
    .register(FORM, { section: 'Language', label: 'Language of your text', help: 'Such as en or pt-BR' }),
  uiLang: text.optional().describe('The language of the page\'s own text: "en", "de", "es", "fr", "pt", "ja" or "ar"')
    .register(FORM, { section: 'Language', label: 'Language of the page', help: 'en, de, es, fr, pt, ja or ar', example: 'en' }),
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
  css: name.optional().describe('The path of a style sheet of your own, from the album folder. It wins over the site\'s')
    .register(FORM, { section: 'Look', label: 'Style sheet', help: 'CSS of your own', upload: { folder: 'assets', kind: 'css' } }),
  back: name.optional().describe('The path of the deck\'s back, from the album folder')
    .register(FORM, { section: 'Look', label: 'Back of the deck', help: '', upload: { folder: 'assets/backs', kind: 'picture' } }),
  caption: yesOrNo.optional().describe('Whether titles are set on faces that fill their cards. By default, false')
    .register(FORM, { section: 'Look', label: 'Captions', help: 'Sets the title on each face that fills its card' }),
  allowDownload: yesOrNo.default(false).describe('Whether listeners may download the music. By default, false')
    .register(FORM, { section: 'Site', help: 'Lets listeners save an order as one MP3' }),
}).meta({ title: 'Shuffledeck album', description: 'The album as a whole: content/album.json' })

export type CardFile = z.output<typeof cardFileSchema>
export type AlbumFile = z.output<typeof albumFileSchema>
