import type { Suit } from '../deck.ts'

/** A suit's six inks: five steps from dark to light, and one that contrasts with them. */
export interface Palette {
  ink: string
  deep: string
  mid: string
  soft: string
  pale: string
  accent: string
}

export const CREAM = '#f5ebd1'
export const GOLD = '#e3b04f'
export const BRONZE = '#a8732c'
export const STRAW = '#f2d68f'

export const PALETTES: Record<Suit, Palette> = {
  tides: { ink: '#0c2233', deep: '#144560', mid: '#25788a', soft: '#74b3b0', pale: '#c6dfd2', accent: '#dd6b52' },
  embers: { ink: '#26121a', deep: '#661f24', mid: '#b53c26', soft: '#e57f3c', pale: '#f5cd98', accent: '#3c6b6a' },
  groves: { ink: '#13221b', deep: '#24492f', mid: '#52793f', soft: '#9cb068', pale: '#dadfa9', accent: '#c7582b' },
  stars: { ink: '#14142f', deep: '#2b2c63', mid: '#58599d', soft: '#a199c9', pale: '#e0d2dd', accent: '#dc827c' },
}
