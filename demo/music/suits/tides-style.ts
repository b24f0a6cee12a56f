// Tides: dub at half time. Deep bass, electric piano, and offbeat chords thrown into the echo.
import type { Groove, Style } from '../score/types.ts'

export const TIDES_STYLE: Style = {
  room: { reverbSeconds: 2.3, echoFeedback: 0.55, duck: 0.2 },
  channels: {
    lead: { lufs: -22.5, pan: 0.05, reverb: 0.3, echo: 0.3 },
    second: { lufs: -23, pan: -0.15, reverb: 0.36, echo: 0.34 },
    descant: { lufs: -30, pan: -0.4, reverb: 0.4, echo: 0.15 },
    chords: { lufs: -25, pan: 0, reverb: 0.26, echo: 0.45 },
    figure: { lufs: -29.5, pan: 0.15, reverb: 0.4, echo: 0.35 },
    pad: { lufs: -28.5, pan: 0, reverb: 0.4, echo: 0 },
    bass: { lufs: -21.5, pan: 0, reverb: 0, echo: 0 },
  },
  drumSends: { reverb: 0.22, echo: 0.2 },
  bass: 'dubBass',
  fills: [
    { rim: 'x..x ..X.' },
    { highConga: 'x.x. ....', lowConga: '...x .xX.' },
    { brush: 'o.ox', openHat: '..x.' },
    { tom: 'x..x ....', rim: '.... x.xo' },
  ],
}

export const GROOVES = {
  halfTime: {
    swing: 0.04,
    pulse: { softKick: 'X... .... ..x. ....  X... ..o. ..x. ....', hat: 'x.o. x.oo x.o. x.o.' },
    backbeat: { snare: '.... .... x... ....', rim: '.... .... .... ....  .... .... .... ..o.' },
    trimmings: { shaker: '..xo ..x. ..xo ..xo', lowConga: '.... ..x. .... .o..' },
  },
  oneDrop: {
    swing: 0.06,
    pulse: { softKick: 'x... .... X... ....', hat: 'o.xo o.x. o.xo o.xo' },
    backbeat: { rim: '.... .... X... ....  .... .... X..o ..x.' },
    trimmings: { highConga: '...o ..x. .... .o..', lowConga: '.... .... ...x ..x.', openHat: '.... .... .... ..x.' },
  },
  steppers: {
    swing: 0.03,
    pulse: { softKick: 'X... x... X... x...', hat: '..X. ..xo ..X. .ox.' },
    backbeat: { rim: '.... .... X... ....  ...x ..x. X... ....' },
    trimmings: { shaker: 'xo.o xo.o xo.o xo.o', brush: '.... x... .... x...' },
  },
  drizzle: {
    swing: 0.05,
    pulse: {
      softKick: 'X... ...o ..x. ....', shaker: 'x.oo x.o. xo.o x.oo', drip: '.... ..x. .... .o..  ...x .... o... ..x.',
    },
    backbeat: { brush: '.... X... .... X..o' },
    trimmings: { hat: '..x. ..x. ..x. .ox.', rim: '...o .... .o.. ....' },
  },
  deepWater: {
    swing: 0.02,
    pulse: { softKick: 'X..o .... .... ....  X..o .... ..x. ....', shaker: 'o.x. o.x. o.x. o.xo' },
    backbeat: { brush: '.... .... X... ....', tom: '.... .... .... ..o.  .... ..o. .... o...' },
    trimmings: { openHat: '..o. .... ..x. ....', drip: '.... x... .... ...o', rim: '.... .... x... ....' },
  },
} satisfies Record<string, Groove>

export const BASS = {
  roots: '1--- -.1. 5-.. 1-..  1--- -.1. 5-3- 1->.',
  swell: '1--- ---- --.1 5--.  1--- ---- -.5- 8->-',
  rolling: '1-.1 1-.. 5-.5 8-5.  1-.1 1-.. 3-5- -.>.',
  skipping: '1--. ..1- ..5- 1-..  1--. ..1- .5.3 1->.',
  anchor: '1--- --.. 1-1- --..  1--- --.. 5--- >--.',
  undertow: '1-8- 5--. 1--. .51.  1-8- 5--. 3--1 -.>.',
}

export const CHORDS = {
  lapping: 'X--- --x- ---- ....  X--- --.. ..x- -...',
  skank: '.... X-.. .... X-..  .... X-.. .... X.o.',
  bubble: '..x. X.o. ..x. X.o.',
  thrown: '..X- .... .... ....  ..X- .... .x-. ....',
  held: 'X--- ---- ---- --..  X--- ---- --x- ----',
  pushed: 'x--X ---- ..o- ....  x--X ---- .... o-x-',
}

export const FIGURES = {
  ripple: '..3- 4-5- 6--- ....  ..6- 5-4- 3--- ....',
  droplets: '...7 -... 5-.. .6-.  ..8- ...6 -... 5-..',
  current: '1-3- 4-5- 6-5- 4-3-',
  picking: '.11. 3.1. .11. 4.3.',
  beam: '5--- --7- ---- 6---',
}
