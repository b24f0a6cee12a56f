import { blaze, flame, sparks } from '../../kit/fire.ts'
import { hill } from '../../kit/land.ts'
import { box, oval, sin, stations, taper } from '../../kit/paths.ts'
import { glory, halo, sparkle } from '../../kit/sky.ts'
import { each, fill, mirrored, outlined, place, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, accent } = PALETTES.embers

/** A single flame-coloured feather with a dark eye rises from a heap of ash amid sparks. */
export function phoenixFeather(): Art {
  const quill = 'M380 1250C420 1000 470 760 546 566'
  const vane = 'M398 1130C430 960 480 740 580 470'
  const barbs = (reach: number, colours: string[]): Art => stations(vane, 27).reverse().map(
    (at, index) => {
      const scale = reach * (0.42 + 0.62 * sin(at.t * 138))
      return place({ ...at, turn: at.turn + 90, scale },
        mirrored(0,
          outlined(taper('M0 0C70 -40 170 -60 200 -160C210 -200 200 -220 226 -256', 14, 40, 34, 0),
            colours[index % colours.length]!, deep, 2.4,
          ),
        ),
      )
    },
  )
  return [
    fill(box(0, 0, 1000, 1600), ink), halo(520, 680, 620, [deep]), glory(520, 680, 280, 640, 48, BRONZE, 6),
    sparks(50, [100, 180, 900, 1240]),
    barbs(1.12, [mid, soft]), barbs(0.68, [GOLD, STRAW]),
    // The eye of the feather.
    place({ x: 566, y: 510, turn: 20 },
      blaze({ y: 60, scale: 1.85 }, [soft]), flame({ y: 70, scale: 1.9 }, [GOLD]), fill(oval(0, -40, 62, 86), deep),
      fill(oval(0, -32, 48, 66), accent), fill(oval(0, -22, 28, 38), ink), sparkle(0, -24, 24, CREAM),
    ),
    outlined(taper(quill, 8, 20, 14, 4), CREAM, deep, 3),
    hill('M0 1380Q220 1350 330 1270Q390 1230 460 1270Q620 1350 1000 1370', accent, ink),
    each([[250, 1340, 0.45], [520, 1330, 0.6], [660, 1360, 0.35]], (x, y, scale) =>
      blaze({ x, y, scale }, [soft, STRAW])),
  ]
}
