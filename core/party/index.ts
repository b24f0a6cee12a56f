// Listening together. The page loads it only for a party's link, or to make one.
export { safeForFileName } from '../file-name.ts'
export { type CalendarEvent, calendarFileOf, googleCalendarLinkOf } from './calendar.ts'
export { type HostClock, hostClockOf } from './host-clock.ts'
export { type Invitation, isStartTime, partyFragmentOf, readInvitation } from './link.ts'
export { Party, type PartyState } from './party.ts'
