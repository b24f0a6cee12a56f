// The engine's budgets and timeouts. Frames are on the audio clock, and milliseconds on the page's.
import { type Bytes, type Frames, type Milliseconds, toFrames } from './units.ts'

// Fetching

/** Sound is fetched this far ahead and no further, since the listener may leave or skip. */
export const FETCH_AHEAD: Frames = toFrames(46)
/** Fetching starts again below this, so an outage of 30 s finds enough, and the radio sleeps between requests. */
export const REFILL_BELOW: Frames = toFrames(34)
/** Of a place that may or may not be played: enough to start at once, and to last until more has come. */
export const PREFETCH: Frames = toFrames(4)
/** How soon a card that is only in view counts as due: after nearly all else, and too late to be decoded. */
export const PREFETCH_DUE: Frames = toFrames(30)
/** The least that a request asks for. It asks for more as more is in hand, which saves round trips. */
export const SHORTEST_REQUEST: Frames = toFrames(4)
/** A request starts beside others when their cards lack less than this, so short cards do not wait in line. */
export const REQUEST_OVERLAP: Frames = toFrames(2)
/** More would slow the most urgent one. */
export const REQUESTS_AT_ONCE = 3
/** Sound that is due this soon has the connection to itself. */
export const URGENT: Frames = toFrames(3)
/** With this much in hand, art and video may share the connection. */
export const COMFORTABLE: Frames = toFrames(8)
/** Encoded sound that is no longer needed stays up to this, for Previous and for stand-ins: about three minutes. */
export const BYTES_KEPT: Bytes = 4_000_000

// Failures

/** A request that is silent for this long no longer holds up others. A slow link brings a TLS record sooner. */
export const QUIET_MS: Milliseconds = 2000
/** A request that is silent for this long is given up, and tried again. */
export const STALL_MS: Milliseconds = 8000
/** The wait before a retry. It doubles with each failure, to spare a host that is in trouble. */
export const FIRST_RETRY_MS: Milliseconds = 500
export const LONGEST_RETRY_MS: Milliseconds = 8000
/** While the sound in hand is running out, no wait is longer than this, or it could outlast the outage. */
export const LAST_CHANCE: { within: Frames, retry: Milliseconds } = { within: toFrames(6), retry: 1000 }
/** A host's Retry-After is kept to up to this. A longer one may be a mistake, and would end the evening's music. */
export const LONGEST_RETRY_AFTER_MS: Milliseconds = 120_000
/** For work that someone is waiting for, such as a download. Live play never gives up. */
export const RETRIES = 3
/** How long one card may get no good answer, while the host serves others, before it is left out. */
export const BROKEN_AFTER_MS: Milliseconds = 20_000

/** A chunk is at most 40 KB. With no index to go by, this much that makes no chunk shows that a file is damaged. */
export const LARGEST_CHUNK: Bytes = 64_000

// The link's speed, in multiples of a card's best bit rate

/** Below this, the low rate is taken. A link that only just carries the music never refills the buffer. */
export const SWITCH_DOWN_BELOW = 1.3
/** Well above the other, so that the rate does not flap. */
export const SWITCH_UP_ABOVE = 2
/** From this on, the next slice comes long before the first has been played. */
export const QUICK_START_ABOVE = 3
/** From this on, the link keeps up once it has a small lead. */
export const FAIR_START_ABOVE = 1.5
/** The estimate forgets half of its past in this much time or data, so it follows both a fall and a rise. */
export const SPEED_HALF_LIFE: { time: Milliseconds, bytes: Bytes } = { time: 1000, bytes: 48_000 }
/** What the estimate starts from: a good link, and little weight. */
export const FIRST_SPEED: { time: Milliseconds, bytes: Bytes } = { time: 100, bytes: 32_000 }

// Decoding, at 384 KB a second

/** Sound is decoded and on the audio clock this far ahead, so it plays on through a freeze of the page. */
export const DECODE_AHEAD: Frames = toFrames(10)
/** Longer slices would make a long task, and shorter ones spend more on their run-ins. */
export const LONGEST_SLICE: Frames = toFrames(4)
/** The first slice after a jump is at most this, so that it decodes quickly. */
export const FIRST_SLICE: Frames = toFrames(1)

// What must be in hand before sound starts

/** Decoded: long enough for a busy phone to decode the next slice. */
export const START_DECODED: Frames = toFrames(0.35)
/** Fetched, on a link that is only fair. It outlasts a picture that shares the link. */
export const START_FETCHED_FAIR: Frames = toFrames(1)
/** Fetched, on a link that is slow or failing. Better a later start than a stop in mid-card. */
export const START_FETCHED_SLOW: Frames = toFrames(3)
/** Fetched, of a card that is to stand in. Less would be over as soon as it had begun. */
export const START_FETCHED_SPARE: Frames = toFrames(8)
/** A move waits for the cards that start this soon after it lands, but no longer than this either. */
export const START_COVER: Frames = toFrames(2)

// Scheduling

/** Every cut is a cross-fade that ends on the cut's frame, so the attack there comes through whole. */
export const FADE: Frames = toFrames(0.005)
/** A stand-in goes on the clock this long before the sound would run out. A hidden tab's timers run 1 s late. */
export const STAND_IN_AHEAD: Frames = toFrames(1.5)
/** Of a spare card, this much is kept decoded, so that it can stand in at once. */
export const SPARE_DECODED: Frames = toFrames(2)
/** So that a stand-in is not a card that has just been heard. The bytes that are kept seldom hold more. */
export const CARDS_REMEMBERED = 52
/** Sound that has not come this long before it is needed is no longer waited for. */
export const LAST_MOMENT: Frames = toFrames(0.15)
/** Of the pickup of a card that may be skipped to, this much is kept ready: a bar at 120 bpm. */
export const SKIP_PICKUP: Frames = toFrames(2)
/** A card that runs out stops on its last beat, if that costs less than this and leaves at least this. */
export const STOP_ON_BEAT_WITHIN: Frames = toFrames(1)
/** A card that is skipped over, to keep another from playing twice running, is heard for at least this. */
export const SHORTEST_SKIPPED: Frames = toFrames(0.25)
/** The clock may tick between working out a seek, or a start with a pickup, and landing it. */
export const SEEK_SLACK: Frames = toFrames(0.025)
/** A move that is timed goes on the clock this long before. A silent, hidden tab's timers run once a minute. */
export const TIMED_AHEAD: Frames = toFrames(90)
/** A step goes through every card on its way, so one of any length could hang the page. */
export const LONGEST_STEP: Frames = toFrames(3600)
/** How often the player looks ahead while all is well, and while it waits for something. No sound starts by these. */
export const UPDATE_MS: Milliseconds = 500
export const BUSY_UPDATE_MS: Milliseconds = 40
/** A silent player suspends its context after this, which lets the device's audio hardware sleep. */
export const SUSPEND_AFTER_MS: Milliseconds = 2000
/** In Safari a context that runs may swallow the lock screen's Play. So there it stops as soon as the fade is over. */
export const SUSPEND_AFTER_FADE_MS: Milliseconds = 150
/** A clock that says it runs, and has not moved for this long, is started again. */
export const STUCK_CLOCK_MS: Milliseconds = 1000

/** A start that the audio thread has already passed would play late. The lead is two of its blocks and this. */
export const LEAD_MARGIN: Frames = toFrames(0.012)
/** The lead where the browser does not tell its block size. Firefox needs the most. */
export const BLIND_LEAD: Frames = toFrames(0.08)

// The sleep timer

/** Slow enough not to wake anyone. */
export const SLEEP_FADE: Frames = toFrames(8)
/** A card that ends sooner than this after the timer is set has no room for a fade. */
export const SHORTEST_SLEEP: Frames = toFrames(0.5)

// The offline copy

/** More would starve the music on a poor connection. */
export const FILES_SAVED_AT_ONCE = 3
/** Long enough for another tab to tidy up, and not for it to save. */
export const LOCK_WAIT_MS: Milliseconds = 3000
