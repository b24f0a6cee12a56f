// The kinds of value that keys have, each in all the spellings that people use for it.
// A `type` in `meta` widens the JSON Schema to those spellings.
import { castArray } from 'lodash-es'
import { z } from 'zod'
import type { Seconds } from '../units.ts'
import { inSeconds, readBarsAndBeats, type Tempo } from './bars.ts'
import type { Focus } from './face.ts'

const DECIMAL = String.raw`(?:\d+(?:\.\d+)?|\.\d+)`
const NUMBER = new RegExp(`^[+-]?${DECIMAL}(?:e[+-]?\\d+)?$`)
const CLOCK_TIME = /^(?:(\d+):(?=[0-5]?\d:))?(\d*):([0-5]\d(?:\.\d+)?)$/
const MILLISECONDS = new RegExp(`^(${DECIMAL}) ?(?:ms|msecs?|milliseconds?)$`)
const MINUTES_PART = `(${DECIMAL}) ?(?:m|mins?\\.?|minutes?|['’′]),? ?`
const SECONDS_PART = `(${DECIMAL}) ?(?:s|secs?\\.?|seconds?|["”]|['’′]{2})?`
const SPELT_TIME = new RegExp(`^(?:pt)?(?:${MINUTES_PART})?(?:${SECONDS_PART})?$`)

const GROUPS = String.raw`(?:[ '’]\d{3})+|(?:,\d{3}){2,}|(?:\.\d{3}){2,}`
const GROUP_BEFORE_DECIMALS = String.raw`,\d{3}(?=\.\d+ ?m[si])|\.\d{3}(?=,\d+ ?m[si])`
/** Thousands that are parted by spaces or apostrophes, or by two commas or points, which cannot be decimal ones */
const PLAINLY_GROUPED = new RegExp(String.raw`(?<![\d.,:'’])[1-9]\d{0,2}(?:${GROUPS}|${GROUP_BEFORE_DECIMALS})(?!\d)`)
/**
 * Nobody gives milliseconds to three places, and no other figure here reaches a thousand.
 * So only there does a lone comma group.
 */
const GROUPED_MILLISECONDS = /^([1-9]\d{0,2})[.,](\d{3})(?= ?m(?:s|illi))/

const plainSpelling = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim()
  .replace(PLAINLY_GROUPED, digits => digits.replace(/\D/g, ''))
  .replace(GROUPED_MILLISECONDS, '$1$2')
  .replace(/(?<=\d),(?=\d)/, '.')

/** Lets a value be written as text. What `read` cannot make out is left for the schema to refuse. */
export const orText = (read: (text: string) => unknown) => (value: unknown): unknown =>
  typeof value === 'string' ? read(plainSpelling(value)) ?? value : value

export const readNumber = (text: string): number | undefined => NUMBER.test(text) ? Number(text) : undefined

function readLength(text: string): Seconds | undefined {
  if (NUMBER.test(text)) return Number(text)
  const milliseconds = MILLISECONDS.exec(text)
  if (milliseconds) return Number(milliseconds[1]) / 1000
  const parts = (CLOCK_TIME.exec(text) ?? SPELT_TIME.exec(text))?.slice(1)
  if (!parts?.some(Boolean)) return undefined
  // Rounded, so that "1:02.1" is the very number that 62.1 is.
  return Number(parts.reduce((sum, part) => sum * 60 + Number(part ?? 0), 0).toPrecision(15))
}

const NEEDS_TEMPO = 'must be in seconds until the album has a tempo to count bars and beats by'

/** Otherwise "7½" would become 71/2. */
const spacedFractions = (text: string): string =>
  text.replace(/[¼-¾⅐-⅞]/g, sign => ` ${sign.normalize('NFKC').replace('⁄', '/')}`)

/** 'unknown' is for an album whose own file cannot be read. Its cards' bars and beats then count as not given. */
export type AlbumTempo = Tempo | 'unknown' | undefined

/** A length in any of its spellings, as seconds */
export function lengthAt(tempo: AlbumTempo, seconds: z.ZodNumber): z.ZodType<Seconds | undefined> {
  return z.preprocess((value, context) => {
    const musical = typeof value === 'string' && readBarsAndBeats(plainSpelling(spacedFractions(value)))
    if (!musical) return orText(readLength)(value)
    if (tempo) return tempo === 'unknown' ? undefined : inSeconds(musical, tempo)
    context.addIssue({ code: 'custom', message: NEEDS_TEMPO })
    return z.NEVER
  }, seconds.optional())
}

export const readTempo = (text: string): number | undefined => readNumber(text.replace(/^♩ ?= ?| ?bpm$/g, ''))

/** Only quarters are sure: a bar of 6/8 is two beats or six. */
export const readMetre = (text: string): number | undefined => readNumber(text.replace(/ ?(?:[/⁄] ?4|beats)$/, ''))

function readYesOrNo(value: unknown): unknown {
  const word = typeof value === 'object' ? '' : plainSpelling(String(value))
  if (['true', 'yes', 'y', 'on', '1'].includes(word)) return true
  return ['false', 'no', 'n', 'off', '0'].includes(word) ? false : value
}

export const anyText = z.string('must be text').trim().normalize('NFC')
export const someText = anyText.min(1, 'must not be empty')
export const unquoted = (value: unknown): unknown => typeof value === 'number' ? String(value) : value
export const text = z.preprocess(unquoted, anyText)
export const name = z.preprocess(unquoted, someText)
const isLines = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every(line => typeof line === 'string')
export const prose = z.preprocess(value => isLines(value) ? value.join('\n') : unquoted(value), anyText)
  .meta({ type: ['string', 'array'] })
export const webAddress = z.url({ protocol: /^https?$/, error: 'must be a web address that starts with https://' })

export const yesOrNo = z.preprocess(readYesOrNo, z.boolean('must be true or false'))

/** In any letter case */
export const oneOf = <const Word extends string>(words: readonly Word[], rule: string): z.ZodType<Word> =>
  z.preprocess(orText(word => word), z.enum(words, rule))

const FOCUS_RULE = 'must be two numbers from 0 to 100, across and down, such as [50, 30]'
const percent = z.preprocess(
  orText(text => readNumber(text.replace(/ ?%$/, ''))),
  z.number(FOCUS_RULE).min(0, FOCUS_RULE).max(100, FOCUS_RULE),
)
/** Also takes "50% 30%", as CSS has it. */
export const point = z.preprocess(
  value => typeof value === 'string' ? value.trim().split(/\s*[,\s]\s*(?=[\d.])/) : value,
  z.array(percent, FOCUS_RULE).length(2, FOCUS_RULE),
).meta({ type: ['array', 'string'] }) as z.ZodType as z.ZodType<Focus>

/** Also takes "refrain, slow". */
export const commaListed = (value: unknown): unknown =>
  typeof value === 'string' ? value.split(',').filter(item => item.trim()) : castArray(value)

const DAY_RULE = 'must be a day, such as 2027-03-05 or 5 March 2027'
/** The reader turns other spellings into this one, since their library is too large to load for every file. */
export const day = z.iso.date(DAY_RULE)

const YEAR_RULE = 'must be a year, such as 2027'
export const year = z.preprocess(orText(readNumber), z.int(YEAR_RULE).min(1000, YEAR_RULE).max(9999, YEAR_RULE))
  .meta({ type: ['integer', 'string'] })

/** A code is kept as tags and cue sheets want it: in capitals, with no hyphens or spaces. */
function bareCode(value: unknown): unknown {
  if (typeof value !== 'string') return unquoted(value)
  return value.normalize('NFKC').toUpperCase().replace(/^ISRC[:\s]+|[\s\p{Pd}]/gu, '')
}

const ISRC_RULE = 'must be a code of 12 letters and digits, such as "GB-AAA-27-00001"'
const isIsrc = (code: string): boolean => /^[A-Z]{2}[A-Z\d]{3}\d{7}$/.test(code)
export const isrc = z.preprocess(bareCode, z.string(ISRC_RULE).refine(isIsrc, ISRC_RULE))

function hasCheckDigit(code: string): boolean {
  const sum = [...code].reverse().reduce((total, digit, place) => total + Number(digit) * (place % 2 ? 3 : 1), 0)
  return sum % 10 === 0
}

const UPC_RULE = 'must be the 12 or 13 digits of a barcode'
export const upc = z.preprocess(bareCode, z.string(UPC_RULE)
  .refine(code => /^\d{12,13}$/.test(code), { error: UPC_RULE, abort: true })
  .refine(hasCheckDigit, 'must end in the check digit of its other digits, so one is mistyped'))
  .meta({ type: ['string', 'number'] })
