import type { Card } from '../album/pressed.ts'
import { FADE } from '../config.ts'
import type { Frames } from '../units.ts'
import { layOut, type Placement } from './layout.ts'

/** Where one card lies in a recording */
export interface Track extends Placement<Card> {
  /** An edge that no other card joins would click. It fades over the padding, so none of the master is lost. */
  fadesIn: boolean
  fadesOut: boolean
}

export interface Plan {
  tracks: Track[]
  length: Frames
}

export function planRecording(cards: readonly Card[]): Plan {
  const { placements, length } = layOut(cards, { margin: FADE })
  const lastJoin = placements.at(-1)?.join ?? 0
  const tracks = placements.map((placement, index) =>
    ({ ...placement, fadesIn: index === 0 || placement.first < placement.start, fadesOut: placement.end >= lastJoin }))
  return { tracks, length }
}
