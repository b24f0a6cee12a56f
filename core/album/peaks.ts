// A card's waveform is a short text, one letter for each bar, so that it can travel inside the page.

export const PEAK_COUNT = 96

const LEVELS = '0123456789abcdefghijklmnopqrstuvwxyz'

/** @param levels Each from 0 to 1. */
export const packPeaks = (levels: readonly number[]): string =>
  levels.map(level => LEVELS[Math.round(level * (LEVELS.length - 1))]).join('')

export const unpackPeaks = (peaks: string): number[] =>
  [...peaks].map(letter => LEVELS.indexOf(letter) / (LEVELS.length - 1))
