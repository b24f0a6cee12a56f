import type { DemoCard } from '../deck.ts'
import { emblem } from './emblems.ts'
import { sprig } from './kit/foliage.ts'
import { box, oval, symmetric } from './kit/paths.ts'
import { sparkle } from './kit/sky.ts'
import { fill, HEIGHT, line, mirrored, outlined, WIDTH, within, type Art } from './kit/svg.ts'
import { lettering } from './lettering.ts'
import { BRONZE, CREAM, GOLD, PALETTES } from './palette.ts'

const NUMERALS = ['I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX', 'X', 'XI', 'XII', 'XIII']

/** Scenes are drawn in card coordinates and seen through this arch: x 78 to 922, y 104 to 1372. */
const WINDOW = symmetric(
  'M500 104L640 104C720 104 770 130 790 176C796 206 818 228 848 234C898 246 922 280 922 330L922 1372L500 1372', 500,
)
const PANEL = 'M64 42H936Q936 64 958 64V1536Q936 1536 936 1558H64Q64 1536 42 1536V64Q64 64 64 42Z'

function cartouche(title: string, ink: string): Art {
  const plate = (inset: number): string =>
    symmetric(
      `M500 ${1396 + inset}L${872 - inset / 2} ${1396 + inset}`
      + `Q${876 - inset} ${1424 + inset / 2} ${900 - inset} ${1428 + inset / 2}`
      + `Q${906 - inset} 1450 ${926 - inset * 1.5} 1460Q${906 - inset} 1470 ${900 - inset} ${1492 - inset / 2}`
      + `Q${876 - inset} ${1496 - inset / 2} ${872 - inset / 2} ${1524 - inset}L500 ${1524 - inset}`, 500,
    )
  return [
    outlined(plate(0), CREAM, GOLD, 4), line(plate(10), BRONZE, 2),
    mirrored(500, sparkle(126, 1460, 15, BRONZE), sparkle(90, 1404, 12), sparkle(90, 1516, 12)),
    lettering(title.toUpperCase(), 500, 1460, 60, 670, ink),
  ]
}

function numeralPlate(rank: number, ink: string): Art {
  const plate = symmetric('M500 56L560 56C590 56 596 92 616 104C596 116 590 152 560 152L530 152Q508 154 500 168', 500)
  return [
    line(plate, ink, 14), outlined(plate, CREAM, GOLD, 4),
    lettering(NUMERALS[rank - 1] ?? String(rank), 500, 105, 62, 150, ink),
  ]
}

/** What lies under the picture. */
export function stock({ suit }: DemoCard): Art {
  const { ink, deep } = PALETTES[suit]
  return [fill(box(0, 0, WIDTH, HEIGHT), CREAM), outlined(PANEL, deep, ink, 4)]
}

export function windowed(picture: Art): Art {
  return within(WINDOW, picture)
}

/** What lies over the picture: the border, numeral, emblems and title. */
export function trim({ title, suit, rank }: DemoCard): Art {
  const { ink, deep } = PALETTES[suit]
  return [
    line(WINDOW, ink, 13), line(WINDOW, GOLD, 5),
    mirrored(500,
      line('M58 290V1360M500 1542H110', BRONZE, 2.5), [290, 825, 1360].map(y => sparkle(58, y, 13)),
      outlined(oval(128, 132, 62), ink, GOLD, 3.5),
      sprig('M196 104C230 68 290 70 350 74', 7, 0.27, GOLD, deep), sprig('M104 200Q72 214 66 252', 3, 0.27, GOLD, deep),
    ),
    [128, 872].map(x => emblem(suit, { x, y: 132, scale: 0.88 }, GOLD, ink)),
    numeralPlate(rank, ink),
    cartouche(title, ink),
  ]
}
