import { isPlainObject } from 'lodash-es'
import { z } from 'zod'
import type { Seconds } from '../units.ts'
import { themeSchema } from './theme.ts'

const NUMBER = /^-?\d+(?:\.\d+)?$/
const CLOCK_TIME = /^(\d+):([0-5]\d(?:\.\d+)?)$/

function unquoteNumber(value: unknown): unknown {
  return typeof value === 'string' && NUMBER.test(value.trim()) ? Number(value) : value
}

function readLength(value: unknown): Seconds | unknown {
  const clock = typeof value === 'string' ? CLOCK_TIME.exec(value.trim()) : null
  return clock ? Number(clock[1]) * 60 + Number(clock[2]) : unquoteNumber(value)
}

const text = z.string('must be text in double quotes').trim().normalize('NFC')
const name = text.min(1, 'must not be empty')
const webAddress = z.url({ protocol: /^https?$/, error: 'must be a web address that starts with https://' })

const link = z.object({ title: name, url: webAddress })

/** Also takes `{ "Bandcamp": "https://…" }`, a bare address, and the other usual words for a link's text. */
function listLinks(value: unknown): unknown {
  if (isPlainObject(value)) return Object.entries(value as object).map(([title, url]) => ({ title, url }))
  if (!Array.isArray(value)) return value
  return value.map((entry) => {
    const { title, label, name, text, href, url = href } = typeof entry === 'string' ? { url: entry } as Record<string, unknown> : entry ?? {}
    return { title: title ?? label ?? name ?? text ?? URL.parse(url)?.hostname.replace(/^www\./, '') ?? url, url }
  })
}

export const cardFileSchema = z.object({
  title: name,
  slug: name.regex(/^[^/\\]*$/, 'must not hold a slash').optional(),
  duration: z.preprocess(
    readLength,
    z.number('must be a length in seconds, such as 32 or "0:32"').positive('must be more than 0 seconds'),
  ).optional(),
  audio: name.optional(),
  front: name.optional(),
  back: name.optional(),
  alt: text.optional(),
  notes: text.optional(),
  group: text.optional(),
})

const BPM_RULE = 'must be a number from 20 to 400'
const BAR_RULE = 'must be a whole number from 1 to 32'

export const albumFileSchema = z.object({
  title: name,
  artist: text.optional(),
  bpm: z.preprocess(unquoteNumber, z.number(BPM_RULE).min(20, BPM_RULE).max(400, BPM_RULE)).optional(),
  beatsPerBar: z.preprocess(unquoteNumber, z.int(BAR_RULE).min(1, BAR_RULE).max(32, BAR_RULE)).default(4),
  skipOn: z.enum(['beat', 'bar', 'now'], 'must be "beat", "bar" or "now"').default('beat'),
  description: text.optional(),
  url: webAddress.optional(),
  lang: text.regex(/^[a-z]{2,3}(?:-[a-z\d]{2,8})*$/i, 'must be a language tag, such as "en" or "pt-BR"').default('en'),
  links: z.preprocess(listLinks, z.array(link, 'must be a list of { "title": "…", "url": "https://…" }')).default([]),
  theme: themeSchema.default({}),
  back: name.optional(),
  allowDownload: z.boolean('must be true or false').default(false),
})

export type CardFile = z.output<typeof cardFileSchema>
export type AlbumFile = z.output<typeof albumFileSchema>
