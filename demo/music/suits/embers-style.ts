// Embers: warm broken beat and funk. A busy fingered bass, clavinet and organ, congas, a close room.
import type { Groove, Style } from '../score/types.ts'

export const EMBERS_STYLE: Style = {
  room: { reverbSeconds: 1.9, echoFeedback: 0.4, duck: 0.25 },
  channels: {
    lead: { lufs: -22, pan: 0.05, reverb: 0.24, echo: 0.16 },
    second: { lufs: -22.5, pan: -0.15, reverb: 0.28, echo: 0.22 },
    descant: { lufs: -28.5, pan: -0.4, reverb: 0.3, echo: 0.1 },
    chords: { lufs: -25, pan: -0.1, reverb: 0.22, echo: 0.14 },
    figure: { lufs: -29.5, pan: 0.3, reverb: 0.25, echo: 0.2 },
    pad: { lufs: -29, pan: 0, reverb: 0.35, echo: 0 },
    bass: { lufs: -21.5, pan: 0, reverb: 0, echo: 0 },
  },
  drumSends: { reverb: 0.15, echo: 0 },
  bass: 'fingerBass',
  fills: [
    { snare: 'o.xo .xox' },
    { highConga: 'Xx.X x...', lowConga: '..x. .XxX' },
    { snare: 'xo..', tom: '..xx' },
    { snare: 'x..o x...', tom: '.... .x.x', openHat: '.... ..x.' },
  ],
}

export const GROOVES = {
  broken: {
    swing: 0.04,
    pulse: { kick: 'X... ..x. ..X. ....  X..x .... ..X. .o..', hat: 'x.xo x.x. xox. x.xo' },
    backbeat: { snare: '.... X..o .o.. X...  .... X... .o.x ..x.' },
    trimmings: { highConga: '..x. ...x ..o. .x..', lowConga: '.... .o.. x... ..xo', tambourine: '.... x... .... x...' },
  },
  strut: {
    swing: 0.03,
    pulse: { kick: 'X... ...x X.x. ....', hat: 'Xoxo Xoxo Xoxo Xo..', openHat: '.... .... .... ..x.' },
    backbeat: { snare: '.... X... .o.. X..o' },
    trimmings: { clap: '.... x... .... x...', highConga: '..xo .... ..x. .o..', lowConga: '.... ..x. .... ..xx' },
  },
  hands: {
    swing: 0.025,
    pulse: { kick: 'X... ..x. X... ..o.', shaker: 'Xoxo Xoxo Xoxo Xoxo', highConga: '..o. X..o ..o. X...' },
    backbeat: { rim: 'x..x ..x. ..x. x...', lowConga: '.... .... ...x ..Xx' },
    trimmings: { clap: '.... x... .... x...', openHat: '..o. ..x. ..o. ..x.' },
  },
  caravan: {
    swing: 0.015,
    pulse: { kick: 'X... .... X.o. ....', highConga: '..X. .oX. .o.. X.oo', shaker: 'x.oo x.oo x.oo x.oo' },
    backbeat: { tambourine: '..x. ..x. .... X..o', lowConga: 'x... .... x..x ....' },
    trimmings: { clap: '..x. ..x. .... x...' },
  },
  hammer: {
    swing: 0.02,
    pulse: { kick: 'X... x... X... x..o', hat: 'o.Xo o.Xo o.Xo ooX.' },
    backbeat: { snare: '.... X... .... X...', anvil: '.... ..x. .... ....  .... ..x. ...o ..x.' },
    trimmings: { tambourine: 'o.x. o.x. o.x. o.xo', tom: '...o .... ..x. ....' },
  },
  smoulder: {
    swing: 0.06,
    pulse: { kick: 'X..o ..x. .... .o..', hat: 'x.xo x.xo x.xo x.xo', lowConga: '.... o... ...x ..o.' },
    backbeat: { snare: '.... .... X... ...o' },
    trimmings: { clap: '.... .... x... ....', highConga: '..x. .o.x .... x.o.', shaker: '..x. ..x. ..x. ..x.' },
  },
} satisfies Record<string, Groove>

export const BASS = {
  popping: '1-.1 ..8. ..1- 5.7.  1-.1 ..8. .75- 1.>.',
  strutting: '1--. ...1 1-5. 7-8.  1--. ...1 3-.5 -.>-',
  tumbao: '1--- -.5- 8--. 5-1.  1--- -.5- 8-.5 -.>.',
  piston: '1-1. 8.1. 1-1. 8.5.  1-1. 8.1. 1-5. 8.>.',
  prowling: '1--1 --5- ..8. 7-5.  1--1 --5- ...3 -.>.',
  heavy: '1--1 -.1- ---. .58.  1--1 -.5- ---. 3->-',
}

export const CHORDS = {
  stabs: 'X-.. ..x- .... .x..  X-.x .... ..X- -...',
  chops: '..x. X..x ..x. X.o.',
  charleston: 'X--- -.x- .... ....  X--- -.x- ..o. x-..',
  clave: 'X-.x -.x- ..x- x-..',
  glow: 'X--- ---. ..x- ---.  X--x ---- ..x- --o.',
}

export const FIGURES = {
  scratch: '.33. 4.3. .33. 5.43',
  flicker: '..56 ..7. .5.6 ..4.  ..56 ..7. .8.7 .5..',
  wheel: '1.35 .31. 35.3 1.4.',
  sparks: '...7 ..5. .... 8.6.  .7.. 5... ..6. .8..',
}
