import { mean, range } from 'lodash-es'
import { decibels, RATE, toneAt } from './signals.ts'
import { pickupAt } from './test-albums.ts'

export const downbeatOf = ({ beats }, card) => beats.find(beat => beat.card === card && beat.beat === 0).frame

/**
 * In dB from the pickup's own RMS level: how far the left side is from that pickup, over its last `heard` seconds.
 * @param under The card whose steady tone goes on under it.
 */
export function pickupError(recording, { card, seconds, heard = seconds, under }) {
  const downbeat = downbeatOf(recording, card)
  const toneStart = under === undefined ? undefined : downbeatOf(recording, under)
  const wanted = frame => pickupAt(seconds)(seconds + (frame - downbeat) / RATE) + (under === undefined ? 0 : toneAt((frame - toneStart) / RATE))
  // A codec smears an abrupt start back in time, and a skip fades the old card out there.
  const errors = range(downbeat - heard * RATE, downbeat - RATE / 50).map(frame => (recording.left[frame] - wanted(frame)) ** 2)
  return decibels(Math.sqrt(mean(errors)) / 0.1)
}
