// The one owner of a listener's orders. It learns of them from the player's snapshots, whoever gave the command.
import type { Card } from '../album/pressed.ts'
import type { Player } from '../playback/player.ts'
import type { Snapshot } from '../playback/snapshot.ts'
import { type Bookmark, saveBookmark, startOf } from './bookmark.ts'
import { cardAt } from './dealer.ts'
import type { KeptOrder, Shelf } from './shelf.ts'

/** One order's time on the table */
export interface Sitting {
  place: Bookmark
  /** The listener has played it, moved in it or arranged it. */
  isUsed?: boolean
  /** It was dealt for a party, so its place is not the listener's own. */
  isPartys?: boolean
  /** How it came from the order before. A run of drags, or of draws, makes one order and not many. */
  edit?: 'drag' | 'draw'
  /** What it has put on the shelf */
  kept?: KeptOrder
}

/** A new release also makes the deal a new object. */
export const isRearranged = (now: Snapshot, before: Snapshot): boolean =>
  now.front.deal !== before.front.deal && now.front.deal.id === before.front.deal.id && now.album === before.album

function differByOneCard(a: readonly Card[], b: readonly Card[]): boolean {
  const first = a.findIndex((card, index) => card !== b[index])
  return [a[first], b[first]].some((moved) => {
    const rest = b.filter(card => card !== moved)
    return a.filter(card => card !== moved).every((card, index) => card === rest[index])
  })
}

function passingKindOf({ isUsed, isPartys }: Sitting): KeptOrder['passing'] {
  if (!isUsed) return 'unplayed'
  return isPartys ? 'party' : undefined
}

export class OrderHistory {
  /** What earlier visits had left, before this one played anything */
  readonly atOpening: readonly KeptOrder[]
  /** Called in a task of its own, after the table or the shelf may have changed */
  onChange?: () => void
  readonly #player: Player
  readonly #shelf: Shelf
  /** Each is true if its place is news, and false if it only must not be missing. */
  readonly #unsaved = new Map<Sitting, boolean>()
  #table: Sitting
  #seen: Snapshot
  #isSaveDue = false

  constructor(player: Player, shelf: Shelf, isPartyLink: boolean) {
    this.atOpening = shelf.list()
    this.#player = player
    this.#shelf = shelf
    this.#seen = player.snapshot
    // The listener may already have pressed Shuffle, or Play.
    this.#table = { place: player.bookmark(), isPartys: isPartyLink && !this.#seen.front.deal.isShuffled }
    if (this.#seen.status === 'playing') this.#note(true)
    // Once the command is over, since one such as `draw` makes several snapshots.
    player.subscribe(() => void Promise.resolve().then(() => this.#look()))
  }

  get table(): Readonly<Sitting> {
    this.#look()
    return this.#table
  }

  /** All orders as they now stand, the last used first. That in play is among them once it has been used. */
  list(): KeptOrder[] {
    this.#look()
    for (const [sitting, isNews] of this.#unsaved) this.#write(sitting, isNews)
    this.#unsaved.clear()
    return this.#shelf.list()
  }

  /** The time in a card moves on with no snapshot, so this is to be called now and then. */
  save(): void {
    this.#look()
    if (this.#seen.status === 'playing') this.#note(true)
    if (this.#unsaved.size) this.list()
  }

  /** Puts an order on the table, with what the snapshots cannot tell of it. */
  lay(sitting: Sitting): void {
    this.save()
    this.#player.restore(sitting.place)
    this.#look(sitting)
  }

  /** From here on, a party's order is the listener's own. */
  adopt(): void {
    this.#table.isPartys = false
  }

  #look(laid?: Sitting): void {
    const before = this.#seen
    const now = this.#seen = this.#player.snapshot
    const isNewDeal = now.front.deal.id !== before.front.deal.id
    const hasMoved = now.moves !== before.moves
    const isEdited = isRearranged(now, before)
    if (isNewDeal) this.#changeDeal(now, before, laid)
    else if (isEdited) this.#edit(now, before, hasMoved ? 'draw' : 'drag')

    const table = this.#table
    const isPlaying = now.status === 'playing'
    table.place = this.#player.bookmark()
    table.isUsed ||= isPlaying || isEdited || (hasMoved && !isNewDeal)
    const hasChanged = hasMoved || isEdited || now.status !== before.status || (isPlaying && now.front !== before.front)
    if (hasChanged && (table.isUsed || now.front.deal.isShuffled)) this.#note(!!table.isUsed)
    if (hasChanged || now.album !== before.album) this.#saveSoon()
  }

  #changeDeal(now: Snapshot, before: Snapshot, laid?: Sitting): void {
    const old = this.#table
    const { deal } = now.front
    const hasRunOut = deal.follows === before.front.deal.id
    // The shuffle with which a visit opens is nobody's order until it is played, but any Shuffle can be taken back.
    const wasChosen = !before.front.deal.isShuffled
    if (old.isUsed || wasChosen || deal.isShuffled) this.#setAside(now, before)
    if (hasRunOut && old.isUsed) {
      old.place = startOf(old.place.cards)
      this.#note(true)
    }
    const goesOn = hasRunOut || before.front.deal.follows === deal.id
    this.#table = laid ?? { place: old.place, isPartys: goesOn && old.isPartys }
  }

  #edit(now: Snapshot, before: Snapshot, kind: Sitting['edit']): void {
    const old = this.#table
    const edit = differByOneCard(before.front.deal.cards, now.front.deal.cards) ? kind : undefined
    if (edit && edit === old.edit) return
    if (old.isUsed) this.#setAside(now, before)
    this.#table = { place: old.place, edit }
  }

  #setAside({ heard }: Snapshot, { front, status }: Snapshot): void {
    const stillSounds = !front.standIn && heard.deal.id === front.deal.id && cardAt(heard) === cardAt(front)
    if (stillSounds) this.#table.place = { ...this.#table.place, time: this.#player.position() }
    // If it lay idle, another tab may have got further in it.
    this.#note(status === 'playing')
  }

  #note(isNews: boolean): void {
    this.#unsaved.set(this.#table, isNews || !!this.#unsaved.get(this.#table))
    this.#saveSoon()
  }

  /** Not at once, since a card is about to move. */
  #saveSoon(): void {
    if (this.#isSaveDue) return
    this.#isSaveDue = true
    setTimeout(() => {
      if (this.#unsaved.size) this.list()
      this.#isSaveDue = false
      this.onChange?.()
    })
  }

  #write(sitting: Sitting, isNews: boolean): void {
    const place = saveBookmark(sitting.place)
    const old = this.#shelf.list().find(({ order }) => order === place.order)
    if (old && !isNews) return
    // A run of edits may pass through an order that was there before. The next edit must not take that away.
    const isOnlyPassedThrough = sitting.edit && old && old.key !== sitting.kept?.key
    const kept = this.#shelf.put(place, passingKindOf(sitting), sitting.kept)
    sitting.kept = isOnlyPassedThrough ? undefined : kept
  }
}
