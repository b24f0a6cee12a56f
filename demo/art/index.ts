import type { DemoCard } from '../deck.ts'
import { backDesign } from './back.ts'
import { framed } from './frame.ts'
import { svgDocument } from './kit/svg.ts'
import { SCENES } from './scenes/index.ts'

export function drawFace(card: DemoCard): string {
  return svgDocument(framed(card, SCENES[card.slug]?.() ?? ''))
}

export function drawBack(): string {
  return svgDocument(backDesign())
}
