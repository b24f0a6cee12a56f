// An iCalendar file (RFC 5545) with one event.
import type { Seconds } from '../units.ts'

export interface CalendarEvent {
  title: string
  link: string
  /** Unix times. They are written in UTC, so each calendar shows them in its own zone. */
  start: Seconds
  end: Seconds
  now: Seconds
}

const LONGEST_LINE_BYTES = 75

const encoder = new TextEncoder()

const stampOf = (time: Seconds): string => new Date(1000 * time).toISOString().replace(/[-:]|\.\d+/g, '')

const escaped = (text: string): string => text.replace(/[\\;,]/g, '\\$&').replace(/\r\n|[\r\n]/g, '\\n')

/** A long line goes on in the next, after a space. It is never broken inside a letter. */
function folded(line: string): string {
  const parts = ['']
  for (const letter of line) {
    if (encoder.encode(parts.at(-1) + letter).length > LONGEST_LINE_BYTES) parts.push(' ')
    parts[parts.length - 1] += letter
  }
  return parts.join('\r\n')
}

export function calendarFileOf({ title, link, start, end, now }: CalendarEvent): string {
  // The same party gets the same name, so that a calendar takes it in only once. Its code ends in a check mark.
  const name = /\w{4}&at=\d+/.exec(link)![0].replace('&at=', '-')
  return [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Shuffledeck//Listen together//EN',
    'BEGIN:VEVENT',
    `UID:${name}@${new URL(link).hostname}`,
    `DTSTAMP:${stampOf(now)}`,
    `DTSTART:${stampOf(start)}`,
    `DTEND:${stampOf(end)}`,
    `SUMMARY:${escaped(title)}`,
    `URL:${link}`,
    // Some calendars do not show the URL.
    `DESCRIPTION:${escaped(link)}`,
    'BEGIN:VALARM',
    'ACTION:DISPLAY',
    `DESCRIPTION:${escaped(title)}`,
    'TRIGGER:-PT5M',
    'END:VALARM',
    'END:VEVENT',
    'END:VCALENDAR',
  ].map(line => `${folded(line)}\r\n`).join('')
}

/** For a browser that cannot save the file */
export function googleCalendarLinkOf({ title, link, start, end }: CalendarEvent): string {
  const event = { action: 'TEMPLATE', text: title, dates: `${stampOf(start)}/${stampOf(end)}`, details: link }
  return `https://calendar.google.com/calendar/render?${new URLSearchParams(event)}`
}
