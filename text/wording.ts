import type { en } from './catalogue/en.ts'

export type LineName = keyof typeof en

/** It may hold values, such as `{title}`. Of several forms, the one that suits `{count}` is taken. */
export type Line = string | Partial<Record<Intl.LDMLPluralRule, string>> & { other: string }

export type Lines = Record<LineName, Line>

/** A site's own text: one catalogue, with the band's labels in it */
export interface Wording {
  /** It names its digits, so that every browser writes numbers as the prerendered page has them. */
  locale: string
  direction: 'ltr' | 'rtl'
  lines: Lines
}

export const PLACEHOLDER = /\{(\w+)\}/g
