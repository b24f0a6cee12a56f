import type { Seconds } from '../core/index.ts'
import { isolate } from './direction.ts'
import { type LineName, PLACEHOLDER, type Wording } from './wording.ts'

export interface Text extends Pick<Wording, 'locale' | 'direction'> {
  /** A line of the catalogue, with its values filled in */
  t: (name: LineName, values?: Record<string, string | number>) => string
  number: (value: number) => string
  list: (items: string[]) => string
  /** As 3:07, or 1:03:07 from an hour up */
  time: (time: Seconds) => string
  /** How long something lasts, to the nearest second. `time` is for a clock, which never runs ahead. */
  length: (length: Seconds) => string
  minutes: (count: number) => string
  /** @param share From 0 to 1. */
  percent: (share: number) => string
  size: (bytes: number) => string
  /** In full up to this many digits, and beyond as a power of ten with `precision` of them */
  largeNumber: (value: bigint, mostDigits: number, precision: number) => string
}

const superscript = (power: number): string => [...String(power)].map(digit => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]).join('')

export function createText({ locale, direction, lines }: Wording): Text {
  /** A formatter is slow to make, and most are never used. */
  function formatter(options?: Intl.NumberFormatOptions): (value: number | bigint) => string {
    let made: Intl.NumberFormat | undefined
    return value => (made ??= new Intl.NumberFormat(locale, options)).format(value)
  }
  const number = formatter({ maximumFractionDigits: 20 })
  const twoDigits = formatter({ minimumIntegerDigits: 2 })
  const kilobytes = formatter({ style: 'unit', unit: 'kilobyte' })
  const megabytes = formatter({ style: 'unit', unit: 'megabyte', minimumFractionDigits: 1, maximumFractionDigits: 1 })
  const plurals = new Intl.PluralRules(locale)

  function time(time: Seconds): string {
    const whole = Math.floor(Math.max(0, time) + 1e-6)
    const hours = Math.floor(whole / 3600)
    const minutes = Math.floor(whole / 60) % 60
    return `${hours ? `${number(hours)}:${twoDigits(minutes)}` : number(minutes)}:${twoDigits(whole % 60)}`
  }

  return {
    locale,
    direction,
    t(name, values = {}) {
      const line = lines[name]
      const form = typeof line === 'string' ? line : line[plurals.select(Number(values.count))] ?? line.other
      return form.replace(PLACEHOLDER, (written, key) => {
        const value = values[key] ?? written
        return typeof value === 'number' ? number(value) : isolate(value, direction)
      })
    },
    number,
    list: items => new Intl.ListFormat(locale, { style: 'narrow' }).format(items.map(item => isolate(item, direction))),
    time,
    length: length => time(Math.round(length)),
    minutes: formatter({ style: 'unit', unit: 'minute', unitDisplay: 'long' }),
    percent: formatter({ style: 'percent' }),
    size: bytes => bytes < 1e6 ? kilobytes(Math.ceil(bytes / 1e3)) : megabytes(bytes / 1e6),
    largeNumber(value, mostDigits, precision) {
      const digits = String(value)
      if (digits.length <= mostDigits) return number(value)
      // Intl cannot be given it whole: from 171 cards on, it is past the largest number.
      const [mantissa, carry] = Number(`${digits[0]}.${digits.slice(1, 16)}`).toExponential(precision - 1).split('e')
      return `${number(Number(mantissa))}\u00A0×\u00A010${superscript(digits.length - 1 + Number(carry))}`
    },
  }
}
