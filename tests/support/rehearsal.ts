// The player on a clock that the test turns, for its logic. Its sound is tested in the browser.
import { onTestFinished, vi } from 'vitest'
import { Dealer } from '../../core/order/dealer.ts'
import { Player } from '../../core/playback/player.ts'
import { LoadError } from '../../core/sound/fault.ts'
import { Library } from '../../core/sound/library.ts'
import { RATE, seededRandom } from './signals.ts'

const STEP_MS = 20

export function rehearse({ durations, tail = 0, tempo = {}, seed = 1, loadMs = () => 30, openingMs = Infinity, faultOf = () => undefined, isInOrder = false }) {
  vi.useFakeTimers()
  onTestFinished(() => vi.useRealTimers())
  const cards = durations.map((duration, index) => ({ slug: `card-${index}`, title: `Card ${index}`, duration, tail }))
  const rehearsal = { cards, clock: 0, isRunning: true, voices: [], loads: [], held: new Set(), faults: [], state: undefined }
  const soonest = () => rehearsal.clock + RATE / 10
  let onStageChange

  const stage = {
    isRunning: () => rehearsal.isRunning,
    heard: () => rehearsal.clock,
    soonest,
    wake() {},
    dim: span => rehearsal.dimmed = span,
    subscribe: listener => onStageChange = listener,
    play(sound, span) {
      const voice = { card: sound.card, ...span }
      if (span.from < soonest()) rehearsal.faults.push('started too late')
      if (!rehearsal.held.has(sound)) rehearsal.faults.push('played a freed sound')
      if (span.until - span.zero > sound.ready) rehearsal.faults.push('played past its opening')
      if (![span.zero, span.from, span.until].every(Number.isInteger)) rehearsal.faults.push('started between frames')
      rehearsal.voices.push(voice)
      return {
        cut(at) {
          if (at < soonest()) rehearsal.faults.push('cut too late')
          voice.until = Math.min(voice.until, at)
        },
        cancel() {
          if (voice.from < soonest()) rehearsal.faults.push('cancelled too late')
          rehearsal.voices.splice(rehearsal.voices.indexOf(voice), 1)
        },
      }
    },
  }
  function soundOf(card, ready) {
    const sound = { card, ready, free: () => rehearsal.held.delete(sound) }
    rehearsal.held.add(sound)
    return sound
  }
  const load = (card, { wantsOpening, onOpening }) => new Promise((resolve, reject) => {
    const wait = loadMs(card)
    rehearsal.loads.push({ card, clock: rehearsal.clock })
    if (openingMs < wait) setTimeout(() => wantsOpening() && card.duration > 2 && onOpening(soundOf(card, 1.8 * RATE)), openingMs)
    if (wait === Infinity) return
    setTimeout(() => faultOf(card) ? reject(new LoadError(faultOf(card), 'planted')) : resolve(soundOf(card)), wait)
  })
  const witness = async failing => cards.some(card => card !== failing && !faultOf(card))
  vi.spyOn(console, 'warn').mockImplementation(() => {})

  rehearsal.player = new Player(
    { stage, library: new Library(load, witness), dealer: new Dealer(cards, seededRandom(seed)), tempo: { bpm: 120, beatsPerBar: 4, skipOn: 'beat', ...tempo } },
    snapshot => rehearsal.state = snapshot,
    isInOrder ? cards : undefined,
  )
  rehearsal.wait = async (seconds) => {
    for (let step = 0; step < seconds * 1000 / STEP_MS; step++) {
      if (rehearsal.isRunning) rehearsal.clock += RATE * STEP_MS / 1000
      await vi.advanceTimersByTimeAsync(STEP_MS)
    }
  }
  rehearsal.setRunning = (isRunning) => {
    rehearsal.isRunning = isRunning
    onStageChange()
  }
  return rehearsal
}

export async function rehearsePlaying(options) {
  const rehearsal = rehearse(options)
  rehearsal.player.play()
  await rehearsal.wait(1)
  return rehearsal
}
