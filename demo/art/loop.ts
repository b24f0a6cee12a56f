import { isEqual } from 'lodash-es'
import type { DemoCard } from '../deck.ts'
import { stock, trim, windowed } from './frame.ts'
import type { Phase } from './kit/motion.ts'
import { svgDocument, times, type Art } from './kit/svg.ts'
import { theLighthouse } from './scenes/tides/the-lighthouse.ts'
import { mothAndCandle } from './scenes/embers/moth-and-candle.ts'
import { theHive } from './scenes/groves/the-hive.ts'
import { theOrrery } from './scenes/stars/the-orrery.ts'

/** A moving face as SVG documents: each of `frames` goes between `under` and `over`. */
export interface Loop {
  under: string
  frames: string[]
  over: string
}

export const MOVING_SCENES: Record<string, (phase: Phase) => Art[]> = {
  'the-lighthouse': theLighthouse,
  'moth-and-candle': mothAndCandle,
  'the-hive': theHive,
  'the-orrery': theOrrery,
}

/** Sets apart what never moves, so that it is rasterised only once. */
export function drawLoop(card: DemoCard, frameCount: number): Loop {
  const scenes = times(frameCount, index => MOVING_SCENES[card.slug]!(index / frameCount))
  const first = scenes[0]!
  const moves = first.map((part, index) => scenes.some(scene => !isEqual(scene[index], part)))
  const from = moves.indexOf(true)
  const until = moves.lastIndexOf(true) + 1
  return {
    under: svgDocument(stock(card), windowed(first.slice(0, from))),
    frames: scenes.map(scene => svgDocument(windowed(scene.slice(from, until)))),
    over: svgDocument(windowed(first.slice(until)), trim(card)),
  }
}
