// A party's times, as a listener reads them and as a form takes them. Each is in the device's own time zone.
import type { Seconds } from '../../core/index.ts'
import type { Text } from '../../text/format.ts'

const HOUR: Seconds = 3600
const DAY: Seconds = 24 * HOUR

export function formatStart(start: Seconds, { locale }: Text): string {
  // The page's language says nothing of a country, and so nothing of the clock that its reader is used to.
  const ownLocale = navigator.languages.find(tag => tag.startsWith(`${locale}-`)) ?? locale
  const isThisYear = new Date(1000 * start).getFullYear() === new Date().getFullYear()
  return new Date(1000 * start).toLocaleString(ownLocale, {
    weekday: 'short', day: 'numeric', month: 'short', year: isThisYear ? undefined : 'numeric',
    hour: 'numeric', minute: '2-digit',
  })
}

/** As a clock shows it, after any whole days */
export function formatWait(wait: Seconds, { locale, time, list }: Text): string {
  const whole = Math.ceil(wait)
  if (whole < DAY) return time(whole)
  const days = new Intl.NumberFormat(locale, { style: 'unit', unit: 'day', unitDisplay: 'long' })
  return list([days.format(Math.floor(whole / DAY)), time(whole % DAY)])
}

/** The next full hour that is at least half of one away, as a `datetime-local` input holds it */
export function suggestedTime(now: Seconds): string {
  const date = new Date(1000 * (now + 1.5 * HOUR))
  return `${date.toLocaleDateString('sv')}T${String(date.getHours()).padStart(2, '0')}:00`
}
