import type { DemoCard } from '../deck.ts'
import { backDesign } from './back.ts'
import { emblem } from './emblems.ts'
import { framed } from './frame.ts'
import { glory, sky } from './kit/sky.ts'
import { svgDocument } from './kit/svg.ts'
import { GOLD, PALETTES } from './palette.ts'

export function drawFace(card: DemoCard): string {
  const { deep, mid, ink } = PALETTES[card.suit]
  return svgDocument(framed(card, [sky([ink, deep, mid]), glory(500, 720, 200, 400, card.rank * 8, GOLD), emblem(card.suit, { x: 500, y: 720, scale: 3 }, GOLD, deep)]))
}

export function drawBack(): string {
  return svgDocument(backDesign())
}
