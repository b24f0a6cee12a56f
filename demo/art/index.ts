import type { DemoCard } from '../deck.ts'
import { backDesign } from './back.ts'
import { stock, trim, windowed } from './frame.ts'
import { svgDocument } from './kit/svg.ts'
import { SCENES } from './scenes/index.ts'

/** A card's face as a self-contained SVG document, 1000 by 1600. */
export function drawFace(card: DemoCard): string {
  const scene = SCENES[card.slug]
  if (!scene) throw new Error(`No scene for "${card.slug}": draw one in demo/art/scenes and list it in index.ts there`)
  return svgDocument(stock(card), windowed(scene()), trim(card))
}

/** The back that all cards share, the same either way up. */
export function drawBack(): string {
  return svgDocument(backDesign())
}
