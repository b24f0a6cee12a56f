import { carved, cut, grain } from '../../kit/engraving.ts'
import { blossom, frond, leaf } from '../../kit/foliage.ts'
import { hill, pinewood } from '../../kit/land.ts'
import { along, oval, symmetric, taper, type Point } from '../../kit/paths.ts'
import { glory, sky, sparkle } from '../../kit/sky.ts'
import { disc, dotted, fill, line, mirrored, outlined, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.groves

/** A stag faces forward with a red sun between its green, blossoming antlers. */
export function antlerVelvet(): Art {
  const hide = { base: BRONZE, shade: PALETTES.embers.ink, edge: ink, light: [-26, -6] as Point }
  const beam = 'M546 740C600 620 800 600 810 420C814 340 780 280 740 230'
  const tines = [
    'M580 690C560 640 556 590 580 540', 'M680 610C630 540 620 460 650 390', 'M780 520C720 460 700 400 706 330',
    'M770 540C840 530 880 480 890 420', 'M806 380C850 350 866 320 866 280',
  ]
  return [
    sky([pale, CREAM, STRAW], 1100), glory(500, 470, 96, 260, 48, GOLD), disc(500, 470, 80, accent),
    pinewood('M60 1200L940 1200', 14, 300, soft), pinewood('M60 1330L940 1330', 9, 330, mid),
    hill('M0 1300L1000 1300', deep, mid),
    mirrored(500,
      [ink, deep].map((colour, layer) => [
        fill(taper(beam, 46 - layer * 8, 40 - layer * 8, 32 - layer * 8, 14 - layer * 8), colour),
        tines.map(tine => fill(taper(tine, 34 - layer * 8, 26 - layer * 8, 12 - layer * 8), colour)),
      ]),
      dotted(beam, soft, 6, 17),
      tines.map(tine => along(tine, 2, ({ x, y, turn, t }) => t
        ? [
            leaf({ x, y, turn: turn - 50, scale: 0.48 }, mid, CREAM), blossom(x, y, 20, accent, STRAW, 5),
          ]
        : '')),
      blossom(740, 230, 22, accent, STRAW, 5),
      outlined('M580 810C620 730 710 710 780 720C760 800 680 850 590 850Z', BRONZE, ink),
      fill('M610 820Q670 750 750 742Q710 810 610 820Z', CREAM),
    ),
    // Neck.
    carved(symmetric('M500 880L600 880C610 1040 660 1120 720 1220C750 1280 760 1340 760 1400L500 1400', 500), hide,
      fill(symmetric('M500 1000L570 1000L592 1130L566 1116L570 1220L544 1196L536 1296L518 1270L500 1360', 500), CREAM),
      grain('M470 1100L456 1220', 'M530 1100L544 1220', 4, BRONZE, 5),
      mirrored(500, dotted('M640 1220L680 1340M610 1280L630 1360', CREAM, 12, 38)),
    ),
    // Face.
    carved(symmetric('M500 730C560 730 612 760 616 850C618 920 570 980 556 1060Q546 1110 500 1112', 500), hide,
      mirrored(500, cut('M530 850Q540 950 526 1030', ink, 5), fill('M536 884Q556 826 612 836Q600 900 536 884Z', CREAM)),
      fill(oval(500, 1084, 56, 44), CREAM),
    ),
    mirrored(500, fill('M544 878Q560 842 602 844Q592 886 544 878Z', ink), disc(576, 856, 4, CREAM)),
    fill('M464 1044Q500 1028 536 1044Q530 1080 500 1084Q470 1080 464 1044Z', ink),
    line('M500 1080V1096M478 1098H522', ink),
    sparkle(500, 800, 34, CREAM),
    mirrored(500, frond('M150 1400Q140 1280 220 1200', 10, 54, ink)),
  ]
}
