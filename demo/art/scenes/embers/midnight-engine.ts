import { carved, cut, hatching, masonry, patterned, rod } from '../../kit/engraving.ts'
import { sparks } from '../../kit/fire.ts'
import { pinewood } from '../../kit/land.ts'
import { box, oval, type Point } from '../../kit/paths.ts'
import { billows, fullMoon, glory, sky, starfield } from '../../kit/sky.ts'
import { around, disc, each, fill, line, outlined, within, type Art } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.embers

function wheel(x: number, y: number, radius: number): Art {
  return [
    outlined(oval(x, y, radius), ink, GOLD, 6), around(x, y, 12, line(`M0 0V${10 - radius}`, soft, 5)),
    line(oval(x, y, radius - 11), mid, 9), disc(x, y, radius / 5, GOLD),
  ]
}

/** A steam locomotive crosses a viaduct under a full moon, with its lamp lit and its smoke streaming back. */
export function midnightEngine(): Art {
  const iron = { base: accent, shade: ink, edge: ink, light: [0, -34] as Point }
  return [
    sky([ink, deep, mid], 1200, 200), starfield(36, 130, 700, pale), glory(740, 330, 100, 170, 40, GOLD, 4),
    fullMoon(740, 330, 86), pinewood('M80 1380L920 1380', 12, 170, deep),
    billows('M110 300C260 420 560 380 668 600', 11, 110, 32, pale, mid), sparks(16, [540, 460, 820, 620]),
    // Lamp beam.
    fill('M790 760L1000 670L1000 880Z', GOLD), fill('M790 760L1000 730L1000 810Z', CREAM),
    // Chimney, domes and boiler.
    outlined('M646 780L650 710L622 650L634 622L714 622L726 650L698 710L702 780Z', ink, GOLD),
    outlined('M490 780V740a36 40 0 0 1 72 0V780ZM400 780V752a24 26 0 0 1 48 0V780Z', GOLD, ink),
    outlined(box(744, 736, 50, 50), GOLD, ink),
    carved('M330 776L750 776C800 790 800 910 750 924L330 924Z', iron,
      line('M440 776V924M580 776V924M700 776V924', GOLD, 9), cut('M340 800L760 800', pale, 9),
    ),
    // Tender and cab.
    outlined(box(20, 800, 120, 150), deep, GOLD), outlined(box(160, 700, 180, 240), mid, ink),
    outlined('M134 704Q250 660 364 704Z', ink, GOLD),
    outlined(box(186, 728, 56, 76) + box(258, 728, 56, 76), STRAW, ink),
    outlined(box(60, 924, 740, 30), ink, GOLD, 3),
    patterned('M780 930L880 1046L770 1046Z', mid, GOLD, hatching([760, 930, 880, 1050], ink, 62, 16, 5)),
    each([[90, 1008, 44], [270, 956, 96], [476, 956, 96], [630, 1008, 44], [724, 1008, 44]], wheel),
    rod('M300 996H506L650 944', CREAM, ink, 9), outlined(box(630, 914, 100, 50), GOLD, ink),
    // Viaduct.
    within(`M0 1058H1000V1400${[790, 520, 250, -20].map(x => `H${x + 206}V1230a103 103 0 0 0 -206 0V1400`).join('')}Z`,
      fill(box(0, 1050, 1000, 400), ink), masonry([0, 1060, 1000, 1400], mid, 54, 30),
    ),
    line('M0 1058H1000', GOLD, 7),
  ]
}
