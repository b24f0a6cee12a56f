import { GOLD } from '../palette.ts'
import { scatter, type Area } from './chance.ts'
import { sliver } from './paths.ts'
import { fill, place, type Art, type Placement } from './svg.ts'

const TONGUES = 'M0 0C-52 0 -74 -44 -58 -92C-52 -76 -44 -70 -38 -68C-50 -120 -6 -140 -4 -200C26 -170 36 -140 28 -104'
  + 'C40 -110 48 -122 50 -136C82 -84 70 0 0 0Z'
const TEARDROP = 'M0 0C-46 -4 -50 -60 -28 -104C-14 -134 4 -160 2 -200C30 -150 46 -100 44 -58C42 -24 26 -2 0 0Z'

function nested(shape: string, at: Placement, colours: string[]): Art {
  return place(at,
    colours.map((colour, index) =>
      place({ y: -index * 3, scale: 1 - index / (colours.length + 0.3) }, fill(shape, colour))),
  )
}

/** A forked flame 200 tall, with `colours` from the outside in. */
export function blaze(at: Placement, colours: string[]): Art {
  return nested(TONGUES, at, colours)
}

/** A single still flame 200 tall, with `colours` from the outside in. */
export function flame(at: Placement, colours: string[]): Art {
  return nested(TEARDROP, at, colours)
}

export function sparks(count: number, area: Area, colour = GOLD): Art {
  return scatter(count, area, (x, y, luck) => place({ x, y, turn: luck * 50 - 105 },
    fill(sliver(0, 0, 10 + luck * 20, 5 + luck * 4), colour),
  ))
}
