// All that a page's HTML, its head script, the engine and Vue hand to each other, in the order in which they run.
import type { Address, OrderHistory, Outline, Player } from '../core/index.ts'

/** In the HTML, on whatever starts the music before Vue has come. With the value `toggle`, a second press pauses. */
export const PLAYS = 'data-plays'
/** In the HTML, where a style sheet that the first paint does not need has its address until it is wanted */
export const DEFERRED_HREF = 'data-href'
/** On the root element while the sound has the connection to itself. Pictures and typefaces wait. */
export const SOUND_FIRST = 'data-sound-first'
/** On the root element until the deck's back has come. Typefaces wait. */
export const BACK_FIRST = 'data-back-first'
/** On the root element from a Play until Vue can show it */
export const STARTING = 'data-starting'
/** Of the element that holds the `StartData`, in the pages that can play at once */
export const START_DATA_ID = 'start-data'
/** Of the message that the page has not loaded */
export const FAILURE_ID = 'load-failure'

/** The addresses in it may be relative to the page. */
export interface StartData {
  base: string
  /** From the site's root */
  albumFile: string
  outline: Outline
  /** Vue's, the entry first */
  scripts: string[]
}

/** What a Play has started, if one was pressed before the engine came */
export interface EarlyPlay {
  context: AudioContext
  loop: HTMLAudioElement
}

/** The player, and what goes with it for as long as the site is open */
export interface Session {
  player: Player
  orders: OrderHistory
  /** At which the site was opened */
  address: Address
  /** Settles once the player has the whole album, and not just its outline. */
  whenWhole: Promise<void>
  /** True once the player has the host's newest album, and false if the host cannot be asked. It never rejects. */
  lookForRelease: () => Promise<boolean>
  /** Vue calls it once its own Play button works. */
  join: () => void
}

export interface Handover {
  /** Set by the head script. Nothing else runs then. */
  isOldBrowser?: true
  /** Set by the head script, and null from when the engine takes over */
  earlyPlay?: EarlyPlay | null
  /** Set by the head script, until Vue has mounted */
  showFailure?: () => void
  /** Set by the engine, in the pages that hold it */
  session?: Session
}

/** The property of `window` that holds it */
export const HANDOVER = '__shuffledeck'

export const handover = (): Handover => (globalThis as { [HANDOVER]?: Handover })[HANDOVER] ??= {}

/** Read before the router starts, which takes the fragment away for a while. */
const { pathname: firstPath = '', hash: firstFragment = '' } = globalThis.location ?? {}

export const firstAddress = (baseUrl: string): Address =>
  ({ route: firstPath.slice(baseUrl.length - 1), fragment: firstFragment })

/** From here on, it is Vue that tells of failures. */
export function endLoading(): void {
  handover().showFailure = undefined
  document.getElementById(FAILURE_ID)?.remove()
}
