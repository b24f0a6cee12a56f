// The player and its buffer on a clock that the test turns, for their logic. tests/core/audio/ listens to their sound.
import { onTestFinished, vi } from 'vitest'
import { SoundBuffer } from '../../core/buffer/buffer.ts'
import { FADE } from '../../core/config.ts'
import { Dealer } from '../../core/order/dealer.ts'
import { Player } from '../../core/playback/player.ts'
import { RATE, seededRandom } from './signals.ts'
import { silentCard, silentDecoder, silentFileAt } from './silent-album.ts'
import { simulateHost } from './simulated-host.ts'

/** In seconds, run-ins included. One whole card of the demo is more. */
export const MOST_DECODED = 30

const STEP_MS = 20
const REPLIES = { network: 'no answer', server: '500', missing: '404', damaged: 'a truncated file' }

/** Keeps each voice as one span, and notes every clip that a real output would play wrongly. */
function recordingOutput(rehearsal, held) {
  const soonest = () => rehearsal.clock + RATE / 10
  const unless = (isRight, fault) => isRight || rehearsal.faults.push(fault)
  const output = {
    isRunning: () => rehearsal.isRunning,
    heard: () => rehearsal.clock,
    soonest,
    resume() {},
    suspend: () => rehearsal.suspensions++,
    fadeOut: span => rehearsal.fadingOut = span,
    setVolume() {},
    limit() {},
    subscribe: listener => output.listener = listener,
    dispose() {},
    createVoice() {
      let voice
      return {
        play({ samples, origin, from, until, fadesIn, fadesOut }) {
          const card = rehearsal.cards[samples.number]
          const zero = origin - samples.start + (card.pickup ?? 0) * RATE
          unless(from >= soonest(), 'started too late')
          unless(held.has(samples), 'played a freed slice')
          unless(from - FADE >= origin && until <= origin + samples.length, 'played beyond its slice')
          unless([origin, from, until].every(Number.isInteger), 'started between frames')
          unless(!fadesOut || until - from >= FADE, 'faded in and out at once')
          // A pickup whose sound is late fades out, and comes back in time with its downbeat.
          const meets = voice?.until === from || (from < zero && voice?.until < from)
          unless(!voice || (meets && voice.zero === zero && voice.fadesOut && fadesIn), 'did not meet the last slice')
          if (!voice) rehearsal[from < zero ? 'pickups' : 'voices'].push(voice = { card, zero, from, fadeIn: fadesIn })
          Object.assign(voice, { until, fadesOut })
        },
        cut(at) {
          unless(at >= soonest(), 'cut too late')
          voice.until = Math.min(voice.until, at)
        },
        cancel() {
          unless(voice.from >= soonest(), 'cancelled too late')
          rehearsal.voices.splice(rehearsal.voices.indexOf(voice), 1)
        },
      }
    },
  }
  return output
}

/**
 * @param loadMs How long a request for a card waits for its answer.
 * @param orderOf Gives the order to begin with, from the album.
 * @param keepsTimers Those of an earlier rehearsal run on.
 * @param isOutline The player starts with cards that have no index.
 */
export function rehearse({
  durations, tail = 0, pickups = [], tempo = {}, seed = 1, loadMs = () => 30, decodeMs = () => 10, faultOf = () => undefined, isInOrder = false, link, savesData,
  isOutline, lookForRelease, orderOf, keepsTimers,
}) {
  if (!keepsTimers || !vi.isFakeTimers()) vi.useFakeTimers()
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => void (vi.useRealTimers(), vi.unstubAllGlobals()))
  const cards = durations.map((duration, number) => silentCard(number, duration, tail, pickups[number]))
  const album = { bpm: 120, beatsPerBar: 4, skipOn: 'beat', ...tempo, cards: [...cards] }
  const cardOf = url => cards[/\d+/.exec(url)[0]]
  const host = Object.assign(simulateHost(silentFileAt), { latencyMs: url => loadMs(cardOf(url)), faultOf: url => REPLIES[faultOf(cardOf(url))] }, link)
  vi.stubGlobal('fetch', host.fetch)
  const decoder = silentDecoder({ decodeMs })
  const first = isOutline ? { ...album, cards: cards.map(card => ({ ...card })) } : album
  const buffer = new SoundBuffer({ album: first, baseUrl: '', lookForRelease }, decoder)
  const rehearsal = { album, cards, host, decoder, buffer, clock: 0, isRunning: true, voices: [], pickups: [], faults: [], suspensions: 0, state: undefined }
  const output = recordingOutput(rehearsal, decoder.held)

  rehearsal.player = new Player(
    { output, buffer, dealer: new Dealer(first.cards, seededRandom(seed)), album: first },
    { order: isInOrder ? first.cards : orderOf?.(first), savesData },
  )
  rehearsal.player.subscribe(snapshot => rehearsal.state = snapshot)
  rehearsal.wait = async (seconds) => {
    for (let step = 0; step < seconds * 1000 / STEP_MS; step++) {
      if (rehearsal.isRunning) rehearsal.clock += RATE * STEP_MS / 1000
      await vi.advanceTimersByTimeAsync(STEP_MS)
    }
  }
  rehearsal.setRunning = (isRunning) => {
    const isInterrupted = rehearsal.isRunning && !isRunning
    rehearsal.isRunning = isRunning
    output.listener(isInterrupted)
  }
  /** A new master for a card, with files of its own. `cards` has every version, by the number of its files. */
  rehearsal.remaster = ({ slug, duration, tail, pickup }, length = duration) => {
    cards.push(Object.assign(silentCard(cards.length, length, tail, pickup), { slug }))
    return cards.at(-1)
  }
  /** By the decoder's own count, which the buffer cannot hide a slice from */
  rehearsal.decodedSeconds = () => [...decoder.held].reduce((sum, { duration }) => sum + duration, 0)
  /** For the sound of one card, and not those that only ask if the host is there */
  rehearsal.requestsFor = card => host.requests.filter(({ url, until }) => cardOf(url) === card && until > 1)
  return rehearsal
}

export async function rehearsePlaying(options) {
  const rehearsal = rehearse(options)
  rehearsal.player.play()
  await rehearsal.wait(1)
  return rehearsal
}

export const heardIn = ({ voices, cards, clock }) => voices.filter(({ from }) => from <= clock).map(({ card }) => cards.indexOf(card))

/** The voices that the next does not meet exactly, or under their tail. The last must reach the present. */
export const gapsIn = ({ voices, clock }) => voices.filter(({ card, until }, index) => {
  const next = voices[index + 1]
  return next ? next.from > until || next.from < until - card.tail * RATE : until <= clock
})
