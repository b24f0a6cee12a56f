// Plays one join over and over through the engine. Each pass is a skip, which lands on a bar line of the audio clock.
import { beatsToSeconds, tempoOf } from '../album/bars.ts'
import { GRID_SLACK } from '../album/lengths.ts'
import { type Album, type Card, soundsAlike } from '../album/pressed.ts'
import { createOutput, type Output } from '../audio/output.ts'
import { createPlayer } from '../create-player.ts'
import { cardAt } from '../order/dealer.ts'
import type { Player } from '../playback/player.ts'
import type { Seconds } from '../units.ts'
import { Metronome } from './metronome.ts'

export type JoinSide = 'from' | 'into'

export interface LoopSettings extends Record<JoinSide, Card> {
  album: Album
  /** Either side of the join */
  bars: number
  hasClick: boolean
}

const TICK_MS = 40
/** Stands for a bar where there is no tempo. */
const PLAIN_BAR: Seconds = 2
/** The next pass is asked for this much of a bar before its bar line. */
const EARLY = 0.6

const barOf = (album: Album): Seconds => album.bpm ? beatsToSeconds(album.beatsPerBar, { bpm: album.bpm }) : PLAIN_BAR

/** A deck of the two cards. Each is named for its side, so that a card can meet itself. */
function albumOf({ album, from, into }: LoopSettings): Album {
  const cards = Object.entries({ from, into }).map(([slug, card]) => ({ ...card, slug, formerSlugs: undefined }))
  return { ...album, cards, skipOn: 'bar' }
}

/** Where a pass starts in the first card, and where it ends in the second. Both are bar lines, if there are any. */
export function passOf({ album, from, into, bars }: LoopSettings): { start: Seconds, end: Seconds } {
  const bar = barOf(album)
  const lead = Math.max(bars * bar, (into.pickup ?? 0) + bar / 2)
  const onBarLine = (time: Seconds): Seconds => album.bpm ? Math.floor((time + GRID_SLACK) / bar) * bar : time
  const start = Math.max(0, onBarLine(from.duration - lead))
  const end = onBarLine(Math.min(bars * bar, into.duration))
  return { start, end: end || into.duration }
}

export class JoinLoop {
  readonly player: Player
  readonly #metronome: Metronome
  #settings: LoopSettings
  #timer?: ReturnType<typeof setInterval>

  constructor(settings: LoopSettings, baseUrl: string, output: Output = createOutput()) {
    this.#settings = settings
    this.player = createPlayer({ album: albumOf(settings), baseUrl, savesData: false }, output)
    this.#metronome = new Metronome(output)
    this.player.subscribe(({ status }) => {
      if (status === 'playing') this.#timer ??= setInterval(() => this.#tick(), TICK_MS)
      else this.#stopTicking()
      this.#click()
    })
  }

  /** Starts a pass at once, or from a time in the first card. */
  play(time?: Seconds): void {
    this.player.stop()
    this.#startPass(time)
    this.player.play()
  }

  stop(): void {
    this.player.stop()
  }

  /** The loop goes on. A new timing is heard from the next pass. */
  change(settings: LoopSettings): void {
    const old = this.#settings
    this.#settings = settings
    const isSameSound = soundsAlike(old.from, settings.from) && soundsAlike(old.into, settings.into)
    if (old.album === settings.album && isSameSound) return
    this.player.changeAlbum(albumOf(settings))
    const { front, heard } = this.player.snapshot
    // That pass was on the clock already, as it was before the change.
    if (!isSameSound && front !== heard) this.#startPass()
  }

  /** What sounds now, from that card's downbeat */
  position(): { side: JoinSide, time: Seconds } {
    return { side: cardAt(this.player.snapshot.heard).slug as JoinSide, time: this.player.position() }
  }

  dispose(): void {
    this.#stopTicking()
    this.player.dispose()
  }

  #stopTicking(): void {
    clearInterval(this.#timer)
    this.#timer = undefined
  }

  #startPass(time: Seconds = passOf(this.#settings).start): void {
    const { cards } = this.player.snapshot.album
    this.player.arrange(cards, time, 0, cards)
  }

  #tick(): void {
    const { album } = this.#settings
    const { front, heard } = this.player.snapshot
    const { side, time } = this.position()
    const early = album.bpm ? EARLY * barOf(album) : 3 * TICK_MS / 1000
    if (side === 'into' && front === heard && time >= passOf(this.#settings).end - early) this.#startPass()
    this.#click()
  }

  #click(): void {
    const { album, hasClick } = this.#settings
    const tempo = tempoOf(album)
    if (hasClick && tempo && this.#timer) this.#metronome.advance(this.player.onClock().cues, tempo)
  }
}
