// Groves: wood and breath. Marimba, kalimba, guitar and flute over an upright bass, shakers and a frame drum.
import type { Groove, Style } from '../score/types.ts'

export const GROVES_STYLE: Style = {
  room: { reverbSeconds: 2.1, echoFeedback: 0.42, duck: 0.1 },
  channels: {
    lead: { lufs: -22, pan: 0.05, reverb: 0.3, echo: 0.16 },
    second: { lufs: -22.5, pan: -0.15, reverb: 0.34, echo: 0.2 },
    descant: { lufs: -29, pan: -0.4, reverb: 0.35, echo: 0.1 },
    chords: { lufs: -25, pan: -0.15, reverb: 0.26, echo: 0.1 },
    figure: { lufs: -27.5, pan: 0.25, reverb: 0.3, echo: 0.2 },
    pad: { lufs: -29.5, pan: 0, reverb: 0.4, echo: 0 },
    bass: { lufs: -22, pan: 0, reverb: 0, echo: 0 },
  },
  drumSends: { reverb: 0.2, echo: 0.05 },
  bass: 'uprightBass',
  fills: [
    { woodBlock: 'x.xo .x.x' },
    { highConga: 'xo.x ....', lowConga: '..x. xoX.' },
    { brush: 'ooxX' },
    { tom: 'x..x ..x.', tambourine: '.... ooxx' },
  ],
}

export const GROOVES = {
  amble: {
    swing: 0.05,
    pulse: { frameDrum: 'X... ..o. x... ....', shaker: 'X.xo X.xo X.xo Xoxo' },
    backbeat: { brush: '.... X... .... X..o' },
    trimmings: { woodBlock: '..x. .... .x.. ..o.', lowConga: '.... ...o ..x. ..x.' },
  },
  bossa: {
    swing: 0.01,
    pulse: { frameDrum: 'X... ..o. X... ..o.', shaker: 'Xoox Xoox Xoox Xoox' },
    backbeat: { rim: 'x... ..x. .... x...  .... x... ..x. ....' },
    trimmings: { highConga: '..o. x... ..oo x...', lowConga: '.... ..x. .... ..xx', hat: '..x. ..x. ..x. ..x.' },
  },
  ring: {
    swing: 0.02,
    pulse: { frameDrum: 'X..o ..x. X... o...', shaker: 'XooX ooXo XooX ooXo' },
    backbeat: { woodBlock: '...x ..x. ...x ..o.', highConga: '.... x... .o.. x.o.' },
    trimmings: { tambourine: '.... X... .... X..o', clap: '.... o... .... x...' },
  },
  procession: {
    swing: 0.03,
    pulse: { frameDrum: 'X... .... ..o. x...', shaker: 'x.o. X.oo x.o. X.oo' },
    backbeat: { tambourine: '.... .... X... ....', lowConga: '.... x..o .... ..x.' },
    trimmings: { tom: '.... ..x. x... ....', woodBlock: '..o. .... .... x..o' },
  },
  tiptoe: {
    swing: 0.075,
    pulse: { frameDrum: 'X... .... x..o ....', hat: 'x.oo x.o. x.oo x.o.', woodBlock: '.... o... .... o...' },
    backbeat: { brush: '...o X... .o.. X...' },
    trimmings: { shaker: '..xo ..xo ..xo ..xo', highConga: '.... ..xo .... .o.x' },
  },
} satisfies Record<string, Groove>

export const BASS = {
  twoStep: '1--- --.1 5--- --..  1--- --.1 5--- >--.',
  swaying: '1--- -.5- 5--- -.1-  1--- -.5- 8--- -.>-',
  walking: '1--. 3--. 5--. 8-5.  1--. 5--. 3--. >--.',
  skipping: '1--5 --8- 1--. 5--.  1--5 --8- 5--3 -.>.',
  rooted: '1--- ---- -.1- 5--.  1--- ---- -.5- 8->-',
}

export const CHORDS = {
  strum: 'X--- x-o- --x- x-o-',
  bossa: 'X--- x-.. ..x- --x-  ..x- --x- .... x--.',
  tresillo: 'X--x --x- X--x --o-',
  open: 'X--- ---- x--- ----  X--- --x- ---- o---',
  offbeat: '..x. ..x. ..x. .ox.',
}

export const FIGURES = {
  unfurl: '1-2- 3-4- 5-6- 7---  1-2- 3-5- 7-6- 5---',
  thumbs: '1-53 -52- 1-53 -64-',
  hum: '3545 3545 3656 3545',
  leaves: '..5- 3-.. 6--4 --5-  ..7- 5-.. 4--6 --3-',
  pebbles: '...5 -.6- .... 7-5-',
}
