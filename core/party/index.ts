// Listening together. The page loads it only for a party's link, or to make one.
export { safeForFileName } from '../file-name.ts'
export { type CalendarEvent, calendarFileOf, googleCalendarLinkOf } from './calendar.ts'
export { hostClockOf } from './host-clock.ts'
export { isStartTime, partyFragmentOf, programmeOf, readInvitation } from './link.ts'
export { Party } from './party.ts'
