// Stars: a soft four-on-the-floor under arpeggios, bells and wide pads that breathe with the kick.
import type { Groove, Style } from '../score/types.ts'

export const STARS_STYLE: Style = {
  room: { reverbSeconds: 2.6, echoFeedback: 0.5, duck: 0.5 },
  channels: {
    lead: { lufs: -22.5, pan: 0.05, reverb: 0.36, echo: 0.28 },
    second: { lufs: -23, pan: -0.15, reverb: 0.4, echo: 0.3 },
    descant: { lufs: -30, pan: -0.4, reverb: 0.45, echo: 0.2 },
    chords: { lufs: -26.5, pan: 0, reverb: 0.32, echo: 0.3 },
    figure: { lufs: -27, pan: 0.1, reverb: 0.32, echo: 0.4 },
    pad: { lufs: -26, pan: 0, reverb: 0.4, echo: 0 },
    bass: { lufs: -22, pan: 0, reverb: 0, echo: 0 },
  },
  drumSends: { reverb: 0.26, echo: 0.08 },
  bass: 'synthBass',
  fills: [
    { clap: 'x..o ..xo' },
    { openHat: '..x.', brush: 'ooxx' },
    { tom: 'x..x ..x.' },
    { rim: 'o.x. .xox' },
  ],
}

export const GROOVES = {
  glide: {
    swing: 0.02,
    pulse: { softKick: 'X... X... X... X...', hat: '..X. ..X. ..X. ..Xo' },
    backbeat: { clap: '.... x... .... x...' },
    trimmings: { shaker: 'xo.o xo.o xo.o xo.o', openHat: '..x. ..x. ..x. ..x.' },
  },
  orbit: {
    swing: 0.035,
    pulse: { softKick: 'X... X... X... X...  X... X... X... X..o', shaker: 'ooXo ooXo ooXo ooXo' },
    backbeat: { brush: '.... X... .... X...', rim: '...o .... ..x. ....' },
    trimmings: { openHat: '..x. ..x. ..x. ..x.', highConga: '.... ..o. .x.. ...o' },
  },
  clockwork: {
    swing: 0,
    pulse: { softKick: 'X... x... X... x...', hat: 'xoXo xoXo xoXo xoXo', woodBlock: '..o. .... ..o. ....' },
    backbeat: { rim: '.... x... .... x..o' },
    trimmings: { tambourine: '..x. ..x. ..x. ..x.', clap: '.... x... .... x...' },
  },
  aloft: {
    swing: 0.045,
    pulse: { softKick: 'X... .... ..X. ....  X... ..o. ..X. ....', hat: 'o.X. o.Xo o.X. ooX.' },
    backbeat: { clap: '.... x... .... x...' },
    trimmings: { shaker: 'xoxo xoxo xoxo xoxo', rim: '.... ...x .... ..o.', openHat: '.... ..x. .... ....' },
  },
  vast: {
    swing: 0,
    pulse: { softKick: 'X... o... x... o...', shaker: '..x. ..xo ..x. .ox.' },
    backbeat: { brush: '.... .... X... ....', hat: 'x.o. x.o. x.o. x.oo' },
    trimmings: { openHat: '..x. ..o. ..x. ..o.', clap: '.... .... x... ....', tom: '.... .... ...o ..x.' },
  },
} satisfies Record<string, Groove>

export const BASS = {
  offbeat: '1-1- ..1- ..1- ..8.  1-1- ..1- ..5- ..>.',
  pulsing: '1-1- 1-1- 1-1- 1-5-  1-1- 1-1- 1-8- 5->-',
  dotted: '1--1 --1- -.5- -8-.  1--1 --1- -.8- 5->.',
  long: '1--- ---- --1- ---.  1--- ---- --5- -->.',
  octaves: '1-.. 1.8. ..1- .18.  1-.. 1.8. ..5- .5>.',
}

export const CHORDS = {
  wash: 'X--- ---- ---- ---.',
  dotted: 'X-.x -.x- .... ....  X-.x -.x- ..o- ....',
  offbeat: '..X- ..x- ..X- ..x-',
  beacon: 'X--- --x- ---- o---',
}

export const FIGURES = {
  rising: '1234 5678 1234 5678',
  wave: '1345 6543 1345 7654',
  threes: '1-3- 5-1- 3-5- 7-5-',
  gears: '1537 1547 1536 2546',
  falling: '8653 7542 8653 6431',
  twinkle: '5--7 --6- -8-- 5-6-',
}
