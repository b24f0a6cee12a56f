// Days, as people write them.
import { createRequire } from 'node:module'
import type * as Chrono from 'chrono-node'
import { memoize, uniq } from 'lodash-es'
import { twoDigits } from '../../../../core/time.ts'
import { type Day, today } from './held.ts'

export interface DayReading {
  day?: Day
  /** Why a text that names a day still gives none */
  doubt?: string
}

/** English reads 5/3 as 3 May and the others as 5 March, so a text with two meanings gives both. */
const LANGUAGES = ['en', 'de', 'es', 'fr', 'pt', 'ja', 'ar', 'it', 'nl', 'sv', 'fi', 'ru', 'uk', 'zh'] as const
const ISO_DAY = /^\d{4}-\d\d-\d\d$/
const THREE_NUMBERS = /^(\d+)[\s./-]+(\d+)[\s./-]+(\d+)\.?$/
const EIGHT_DIGITS = /^(2\d{3})(\d\d)(\d\d)$/
const YEAR = /(?<!\d)\d{4}(?!\d)/g
const PART_OF_A_YEAR = /\b(?:spring|summer|autumn|fall|winter|easter|christmas|early|mid|late|end|q[1-4])\b/i
const LONGEST_SEARCHED = 1000
/** A number beyond this is taken for no year or time. */
const YEARS_AHEAD = 10

const require = createRequire(import.meta.url)

/** Both orders of a date whose year has two digits are tried. */
function spellingsOf(written: string): string[] {
  const text = written.normalize('NFKC').replace(/\p{Pd}/gu, '-').trim()
  const numbers = (THREE_NUMBERS.exec(text) ?? EIGHT_DIGITS.exec(text))?.slice(1)
  if (!numbers) return [text.slice(0, LONGEST_SEARCHED)]
  const date = numbers.join('/')
  return /^\d\d\/\d+\/\d\d?$/.test(date) ? [date, `20${date}`] : [date]
}

interface FoundDate {
  result: Chrono.ParsedResult
  /** Nothing stands beside it but a word such as "the". */
  isWholeText: boolean
}

function findDates(written: string): FoundDate[] {
  // It takes a fifth of a second to load, and most albums never need it.
  const chrono = require('chrono-node') as typeof Chrono
  return spellingsOf(written).flatMap((text) => {
    const results = LANGUAGES.flatMap(language => chrono[language].casual.parse(text))
    return results.map(result => ({ result, isWholeText: /^\D{0,4}$/.test(text.replace(result.text, '')) }))
  })
}

const datesIn = memoize(findDates)

const states = ({ start }: Chrono.ParsedResult, ...parts: Chrono.Component[]): boolean =>
  parts.every(part => start.isCertain(part))

const dayOf = ({ start }: Chrono.ParsedResult): Day =>
  `${start.get('year')}-${twoDigits(start.get('month')!)}-${twoDigits(start.get('day')!)}`

const inWords = (day: Day, options: Intl.DateTimeFormatOptions = { dateStyle: 'long' }): string =>
  new Date(day).toLocaleDateString('en-GB', { ...options, timeZone: 'UTC' })

/** "In 10 days" does not, and would be another day at each build. */
const spellsYear = ({ start, text }: Chrono.ParsedResult): boolean =>
  text.includes(String(start.get('year'))) || new RegExp(`\\d\\D+${twoDigits(start.get('year')! % 100)}$`).test(text)

function wholeDatesOf(text: string): Chrono.ParsedResult[] {
  const whole = datesIn(text).filter(({ isWholeText }) => isWholeText).map(({ result }) => result)
  return whole.filter(result => states(result, 'year', 'month', 'day') && !result.end && spellsYear(result))
}

export function readDay(text: string): DayReading {
  if (ISO_DAY.test(text)) return new Date(text).toJSON()?.startsWith(text) ? { day: text } : {}
  const dates = wholeDatesOf(text)
  const days = uniq(dates.map(dayOf)).sort()
  const [day] = days
  if (!day) return {}
  if (days.length > 1) return { doubt: `That could be ${days.map(day => inWords(day)).join(' or ')}.` }

  const { start } = dates[0]!
  if (start.isCertain('weekday') && start.get('weekday') !== new Date(day).getUTCDay()) {
    return { doubt: `${inWords(day)} is a ${inWords(day, { weekday: 'long' })}.` }
  }
  // To drop the time would publish it early.
  if (start.isCertain('hour') && (start.get('hour') || start.get('minute'))) {
    return { doubt: 'A site knows no time of day, so leave that out.' }
  }
  return { day }
}

const yearsIn = (text: string): number[] => (text.match(YEAR) ?? []).map(Number)
const thisYear = (): number => yearsIn(today())[0]!

/** However it is read, as "March 2019" is */
export function isPlainlyPast(text: string): boolean {
  if (ISO_DAY.test(text)) return text <= today() && !!readDay(text).day
  const years = yearsIn(text)
  if (years.length && years.every(year => year >= 1900 && year < thisYear())) return true
  const days = wholeDatesOf(text).map(dayOf)
  return days.length > 0 && days.every(day => day <= today())
}

const isYearToCome = (year: number): boolean => year > thisYear() && year <= thisYear() + YEARS_AHEAD

/** In seconds or milliseconds since 1970 */
function isTimestampToCome(text: string): boolean {
  if (!/^\d{10}(?:\d{3})?$/.test(text)) return false
  const time = new Date(Number(text.padEnd(13, '0')))
  return time > new Date() && time.getFullYear() <= thisYear() + YEARS_AHEAD
}

function isUndatedDayToCome({ result, isWholeText }: FoundDate): boolean {
  // "4/4" is a metre, "Do" a note and "3:25" a length.
  if (!/\p{L}/u.test(result.text) || result.text.length < 4 || /^\d+ ?[a-z]{1,4}$/.test(result.text)) return false
  if (states(result, 'year')) return isWholeText && !states(result, 'hour') && dayOf(result) > today()
  return states(result, 'month', 'day') || (isWholeText && states(result, 'weekday'))
}

/** Whether any reading of any part of the text is a day that may be still to come */
export function namesDayToCome(text: string): boolean {
  if (ISO_DAY.test(text)) return text > today()
  const years = yearsIn(text)
  // A code such as "SEA-2031" names no year.
  const outsideCodes = text.replace(/\b[A-Z]{2,}-?\d{4}\b/g, '')
  if (yearsIn(outsideCodes).some(isYearToCome) || isTimestampToCome(text)) return true
  if (PART_OF_A_YEAR.test(text) && years.some(year => year >= thisYear())) return true
  if (/^\d{4}[./-]\d\d$/.test(text)) return namesDayToCome(`${text.replace(/\D/, '-')}-31`)

  const dates = datesIn(text)
  const dated = dates.map(({ result }) => result).filter(result => states(result, 'year', 'month'))
  const lastDayOf = (result: Chrono.ParsedResult): Day =>
    states(result, 'day') ? dayOf(result) : dayOf(result).replace(/\d\d$/, '31')
  const written = dated.filter(spellsYear)
  if (written.length) return written.some(result => lastDayOf(result) > today())
  return dates.some(isUndatedDayToCome)
}
