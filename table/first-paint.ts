// The HTML cannot know the order, so it shows the top card and the pile with no names. The first real cards take over
// those very elements, and so nothing moves or blinks.
import type { Album } from '../core/index.ts'
import { COMMAND } from '../startup/handover.ts'
import type { Build } from './build.ts'
import { layerStyle } from './layout.ts'

/** A spot places its card on the table, and the card moves inside it. */
export const SPOTS = {
  pile: (layer: number) => ({ class: 'spot moving pile top', style: layerStyle(layer) }),
  current: { class: 'spot moving current', style: 'z-index:200' },
  /** A card that a hand has thrown leaves the screen. */
  flung: { class: 'spot moving', style: 'z-index:300' },
  /** The dealer lays one on the discard pile. */
  aside: { class: 'spot moving discard aside', style: 'z-index:150' },
}

/** A card that shows the soft copy of the deck's back, to go into a spot */
export function blankCardMarkup<Node>(build: Build<Node>): Node {
  const side = build('div', { class: 'side' }, [build('div', { class: 'card-back' })])
  return build('div', { class: 'card' }, [build('div', { class: 'leaf' }, [side])])
}

export function firstPaintMarkup<Node>(build: Build<Node>, { cards }: Album): Node[] {
  const plays = { [COMMAND]: 'play' }
  const hasPile = cards.length > 1
  const place = build('div', { 'class': `spot pile place${hasPile ? ' covered' : ''}`, 'data-pile': '', ...plays })
  const spots = hasPile ? [SPOTS.current, SPOTS.pile(0)] : [SPOTS.current]
  return [place, ...spots.map(spot => build('div', { ...spot, ...plays }, [blankCardMarkup(build)]))]
}
