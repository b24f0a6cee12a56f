// The evidence for a first downbeat, and for the place where a band stops. Each figure lies between -1 and 1.
import { range } from 'lodash-es'
import { maxOf, meanEvery, meanOf, minOf, type Series, valueAt } from './series.ts'
import { BEAT, type Steps } from './steps.ts'

export type Features = Record<string, number>

const HALF = BEAT / 2

/** Keeps a figure near `scale` as it is, and stops a far larger one from outvoting all the others. */
export const squash = (value: number, scale: number): number => Math.tanh(value / scale)

/** The mean over `count` steps from a place, less the mean over as many before it */
const stepAt = (series: Series, at: number, count: number): number =>
  meanOf(series, at, at + count) - meanOf(series, Math.max(0, at - count), at)

/** How far a series stands out at one place of a cycle, all through the piece */
function accent(series: Series, at: number, period: number, { bar, loudUntil }: Steps): number {
  // The first bar is left out, since all sound is new there.
  const meanAt = (place: number): number => meanEvery(series, bar + place % period, period, loudUntil - BEAT)
  const means = range(0, period, HALF).map(meanAt)
  return (meanAt(at) - meanOf(means)) / (0.3 + maxOf(means) - meanOf(means))
}

/** Whether the bars fall where they would, if the first began here */
export function downbeatFeatures(steps: Steps, at: number): Features {
  const { bar, loudUntil, attack, bassAttack, bass, newSound, unlikeLater, unlikeEarlier, barChange } = steps
  const secondBarUnlike = meanOf(unlikeLater, at + bar, at + 2 * bar)
  const unlike = (count: number): number => meanOf(unlikeLater, at, at + count) - secondBarUnlike
  const changeEvery = (bars: number): number => {
    const peaks = range(at + bars * bar, loudUntil - bar, bars * bar).map(line =>
      valueAt(barChange, line) - (valueAt(barChange, line - BEAT) + valueAt(barChange, line + BEAT)) / 2)
    return meanOf(peaks)
  }
  const variety = range(at + 2 * bar, loudUntil - BEAT, bar).map(line => stepAt(unlikeEarlier, line, BEAT))
  return {
    attackOnBars: squash(accent(attack, at, bar, steps), 1),
    attackOnBeats: squash(accent(attack, at, BEAT, steps), 1),
    attackOnBackbeat: squash(accent(attack, at + BEAT, bar % (2 * BEAT) ? bar : 2 * BEAT, steps), 1),
    bassAttackOnBars: squash(accent(bassAttack, at, bar, steps), 1),
    bassAttackOnBeats: squash(accent(bassAttack, at, BEAT, steps), 1),
    bassOnBars: squash(accent(bass, at, bar, steps), 1),
    newSoundOnBars: squash(accent(newSound, at, bar, steps), 1),
    beatChangeOnBars: squash(accent(steps.beatChange, at, bar, steps), 1),
    changeOnBars: squash(changeEvery(1), 0.4),
    changeOnPhrases: squash(changeEvery(4), 0.8),
    varietyOnBars: squash(meanOf(variety), 0.3),
    firstHalfBeatUnlike: squash(unlike(HALF), 1.2),
    firstBeatsUnlike: squash(unlike(2 * BEAT), 1),
    firstBarMostUnlike: squash(maxOf(unlikeLater, at, at + bar) - maxOf(unlikeLater, at + bar, at + 2 * bar), 1),
    firstHalfBeatFull: squash(meanOf(steps.fullnessInBar, at, at + HALF), 12),
    firstBeatLevel: squash(meanOf(steps.level, at, at + BEAT), 20),
    firstBeatBass: squash(meanOf(bass, at, at + BEAT), 15),
    laterEntry: squash(maxOf(steps.firstSound, at + HALF, at + bar), 8),
  }
}

/** Whether what comes before this place is a pickup */
export function pickupFeatures(steps: Steps, at: number): Features {
  const { bar, unlikeLater, fullnessInBar, firstSound } = steps
  const overPickup = (series: Series): number => meanOf(series, at, at + bar) - meanOf(series, 0, at)
  return {
    pickup: 1,
    pickupOffHalfBeat: Number(at % HALF > 0),
    pickupOffBeat: Number(at % BEAT > 0),
    pickupOfBar: Number(at >= bar),
    pickupOfBarAfterSilence: at >= bar ? squash(-Math.min(0, valueAt(steps.level, 0)), 40) : 0,
    pickupUnlike: squash(overPickup(unlikeLater), 1),
    pickupAllUnlike: squash(minOf(unlikeLater, 0, at) - meanOf(unlikeLater, at, at + bar), 1),
    pickupThin: squash(overPickup(fullnessInBar), 10),
    pickupQuiet: squash(overPickup(steps.level), 12),
    pickupWithoutBass: squash(maxOf(steps.bass, at, at + bar) - maxOf(steps.bass, 0, at), 15),
    entryUnlike: squash(stepAt(unlikeLater, at, HALF), 0.8),
    entryFull: squash(stepAt(fullnessInBar, at, HALF), 8),
    entryFullAtOnce: squash(stepAt(fullnessInBar, at, 1), 8),
    entryFirstSound: squash(valueAt(firstSound, at), 5),
    entryAttack: squash(valueAt(steps.attack, at), 8),
    entryBass: squash(valueAt(steps.bassAttack, at), 12),
    earlierEntry: at > HALF ? squash(maxOf(firstSound, HALF, at), 8) : 0,
  }
}

/** Whether the groove stops here. A last hit or a chord may follow it. */
export function stopFeatures(steps: Steps, at: number): Features {
  const { bar, level, fullness, fullnessInBar, attack, newSound, lostSound, unlikeEarlier, loudUntil } = steps
  const end = level.length
  const usualUnlike = meanOf(unlikeEarlier, Math.min(2 * bar, loudUntil >> 1), loudUntil)
  const unlike = (from: number, until: number): number => meanOf(unlikeEarlier, at + from, at + until) - usualUnlike
  return {
    fullBefore: squash(meanOf(fullnessInBar, at - HALF, at), 10),
    fullBarBefore: squash(meanOf(fullnessInBar, at - bar, at), 10),
    fullAfter: squash(meanOf(fullnessInBar, at, at + HALF), 12),
    fullSoonAfter: squash(meanOf(fullnessInBar, at + HALF, at + 2 * BEAT), 15),
    fullestLater: squash(maxOf(fullness, at + BEAT, end), 15),
    fullStep: squash(stepAt(fullnessInBar, at, HALF), 6),
    fullBeatStep: squash(stepAt(fullnessInBar, at, BEAT), 8),
    fullBarStep: squash(stepAt(fullness, at, bar), 15),
    levelBefore: squash(meanOf(level, at - BEAT, at), 15),
    levelAfter: squash(maxOf(level, at, at + HALF), 15),
    loudestLater: squash(maxOf(level, at + BEAT, end), 15),
    unlikeBefore: squash(unlike(-HALF, 0), 1),
    unlikeBeatsBefore: squash(unlike(-2 * BEAT, 0), 1),
    unlikeAfter: squash(unlike(0, HALF), 1.2),
    unlikeStep: squash(stepAt(unlikeEarlier, at, HALF), 0.8),
    likestLater: squash(minOf(unlikeEarlier, at + 1, at + bar) - usualUnlike, 1),
    attackAt: squash(valueAt(attack, at), 6),
    attackBefore: squash(maxOf(attack, at - BEAT, at), 5),
    attackSoonAfter: squash(maxOf(attack, at + 1, at + BEAT + 1), 4),
    attackLater: squash(maxOf(attack, at + BEAT, end), 4),
    newSoundAt: squash(valueAt(newSound, at), 2),
    newSoundBefore: squash(maxOf(newSound, at - bar, at), 1.5),
    newSoundLater: squash(maxOf(newSound, at + HALF, end), 1),
    lostBefore: squash(meanOf(lostSound, at - HALF, at), 2),
    lostAfter: squash(meanOf(lostSound, at, at + HALF), 3),
  }
}

/** Whether a chord that starts at `from` is held until `until`, or has died away */
export function ringFeatures({ level, fullness, lostSound }: Steps, from: number, until: number): Features {
  const start = maxOf(level, from, from + BEAT)
  return {
    levelMidway: squash(meanOf(level, (from + until) >> 1, until), 25),
    levelAtLine: squash(meanOf(level, until - BEAT, until), 25),
    fallToLine: squash(meanOf(level, until - BEAT, until) - start, 25),
    levelPastLine: squash(meanOf(level, until + BEAT, until + 3 * BEAT), 25),
    releaseAtLine: squash(stepAt(fullness, until, BEAT) - stepAt(fullness, until - BEAT, BEAT), 5),
    lostAtLine: squash(stepAt(lostSound, until, BEAT), 3),
  }
}
