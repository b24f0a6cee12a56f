// All that a page's HTML, its head script, the engine and Vue hand to each other, in the order in which they run.
import type { Address, Faces, OrderHistory, Outline, Player } from '../core/index.ts'
import type { Table } from '../table/table.ts'

/** In the HTML, on each control that works before Vue has come. Its value is a `Command`. */
export const COMMAND = 'data-command'
/** In the HTML, on the element that holds the title of the card that is heard */
export const HEARD_TITLE = 'data-heard-title'
/** In the HTML, where a style sheet that the first paint does not need has its address until it is wanted */
export const DEFERRED_HREF = 'data-href'
/** On the root element until Vue has come. Typefaces wait. */
export const STARTING_UP = 'data-starting-up'
/** Of the element that holds the cards that move */
export const TABLE_ID = 'moving-cards'
/** Of the element that holds the `StartData`, in the pages that can play at once */
export const START_DATA_ID = 'start-data'
/** Of the one that holds the `TableData` */
export const TABLE_DATA_ID = 'table-data'
/** Of the message that the page has not loaded */
export const FAILURE_ID = 'load-failure'

export type Command = 'play' | 'toggle' | 'next' | 'previous' | 'shuffle'

/** The addresses in it may be relative to the page. */
export interface StartData {
  base: string
  /** From the site's root */
  albumFile: string
  outline: Outline
}

export interface TableData {
  faces: Faces
  labels: { play: string, pause: string }
  /** Each has its entry first. The hand's are from the site's root, and Vue's may be relative to the page. */
  scripts: { hand: string[], vue: string[] }
}

/** The player, and what must go with it from the first sound on */
export interface Engine {
  player: Player
  baseUrl: string
  /** At which the site was opened */
  address: Address
  isPartyLink: boolean
  isPreview: boolean
  /** For one that began with an outline. It settles once the player has that album. */
  fetchWholeAlbum: () => Promise<void>
  /** True once the player has the host's newest album, and false if the host cannot be asked. It never rejects. */
  lookForRelease: () => Promise<boolean>
  /** Settles with its album's version, if the host comes to have a release that this page cannot read. */
  unreadableRelease: Promise<number>
  /** Vue calls it once its own controls work. */
  join: () => void
  /** Aborts then. */
  joined: AbortSignal
}

/** It lasts for as long as the site is open. */
export interface Session extends Engine {
  orders: OrderHistory
}

export interface Handover {
  /** Set by the head script. Nothing else runs then. */
  isOldBrowser?: true
  /** What was pressed before the engine came. The head script sets it, and the engine takes it away. */
  presses?: Command[]
  /** The audio clock, if there was time to make it before the engine came, or a Play has started it */
  context?: AudioContext
  /** The lock screen's element, if such a Play has started it */
  loop?: HTMLAudioElement
  /** Set by the head script, until Vue has mounted */
  showFailure?: () => void
  /** Set by the first of the two scripts that a page holds if it can play at once */
  engine?: Engine
  /** Set by the second */
  session?: Session
  /** The one that the HTML has laid, until Vue joins it */
  table?: Table
}

/** The property of `window` that holds it */
export const HANDOVER = '__shuffledeck'

export const handover = (): Handover => (globalThis as { [HANDOVER]?: Handover })[HANDOVER] ??= {}

export const readData = <Data>(id: string): Data => JSON.parse(document.getElementById(id)!.textContent)

/** Read before the router starts, which takes the fragment away for a while. */
const { pathname: firstPath = '', hash: firstFragment = '' } = globalThis.location ?? {}

export const firstAddress = (baseUrl: string): Address =>
  ({ route: firstPath.slice(baseUrl.length - 1), fragment: firstFragment })

/** From here on, it is Vue that tells of failures. */
export function endLoading(): void {
  handover().showFailure = undefined
  document.getElementById(FAILURE_ID)?.remove()
}
