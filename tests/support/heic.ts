// A HEIC file as a phone writes it: a grid of HEVC tiles, with a turn and a colour profile.
import { AV_PIX_FMT_YUV420P } from 'node-av/constants'
import { Codec, CodecContext, Frame, Packet, Rational } from 'node-av/lib'
import { bytes } from './masters.ts'

export const TILE = 64

const short = value => [value >> 8 & 255, value & 255]
const long = value => [...short(value >>> 16), ...short(value)]
const box = (name, ...parts) => bytes(long(8 + bytes(...parts).length), name, ...parts)
const fullBox = (name, version, ...parts) => box(name, [version, 0, 0, 0], ...parts)

/** The NAL units of one tile of one colour, in full-range BT.601 */
function encodeTile([red, green, blue]) {
  const luma = 0.299 * red + 0.587 * green + 0.114 * blue
  const planes = [[luma, 1], [128 + (blue - luma) / 1.772, 4], [128 + (red - luma) / 1.402, 4]]
  const codec = Codec.findEncoderByName('libx265')
  using encoder = new CodecContext()
  encoder.allocContext3(codec)
  Object.assign(encoder, { width: TILE, height: TILE, pixelFormat: AV_PIX_FMT_YUV420P, timeBase: new Rational(1, 1) })
  encoder.setOption('x265-params', 'log-level=none:qp=4:range=full:info=0')
  encoder.open2Sync(codec)
  using frame = new Frame()
  frame.alloc()
  Object.assign(frame, { width: TILE, height: TILE, format: AV_PIX_FMT_YUV420P, pts: 0n })
  frame.getBuffer()
  frame.fromBuffer(bytes(...planes.map(([value, share]) => Buffer.alloc(TILE * TILE / share, Math.min(255, Math.round(value))))))
  encoder.sendFrameSync(frame)
  encoder.sendFrameSync(null)
  using packet = new Packet()
  packet.alloc()
  encoder.receivePacketSync(packet)
  return packet.data.toString('latin1').split(/\0{2,3}\cA/).slice(1).map(unit => bytes(unit))
}

const typeOf = unit => unit[0] >> 1

/** The top left quarter has the first colour, and the rest the second. */
export function tiledHeic({ columns, rows, colours, quarterTurns = 0, profile }) {
  const coded = colours.map(encodeTile)
  const sets = coded[0].filter(unit => typeOf(unit) >= 32 && typeOf(unit) <= 34)
  const config = box('hvcC', [1, 1, 0x60, 0, 0, 0, 0, 0, 0, 0, 0, 0, 30, 0xF0, 0, 0xFC, 0xFD, 0xF8, 0xF8, 0, 0, 0x0F, sets.length],
    ...sets.map(unit => bytes([0x80 | typeOf(unit), 0, 1], short(unit.length), unit)))
  const tiles = Array.from({ length: columns * rows }, (_, index) => {
    const units = coded[index % columns < columns / 2 && index / columns < rows / 2 ? 0 : 1].filter(unit => typeOf(unit) < 32)
    return bytes(...units.map(unit => bytes(long(unit.length), unit)))
  })
  const items = [bytes([0, 0, rows - 1, columns - 1], short(columns * TILE), short(rows * TILE)), ...tiles]
  const ids = items.map((_, index) => short(index + 1))
  const colour = profile ? box('colr', 'prof', profile) : box('colr', 'nclx', short(1), short(13), short(6), [0x80])
  const size = (width, height) => fullBox('ispe', 0, long(width), long(height))
  const head = start => bytes(box('ftyp', 'heic', long(0), 'mif1heic'), fullBox('meta', 0,
    fullBox('hdlr', 0, long(0), 'pict', Buffer.alloc(13)),
    fullBox('pitm', 0, ids[0]),
    fullBox('iloc', 0, [0x44, 0], short(items.length), ...items.map((item, index) =>
      bytes(ids[index], short(0), short(1), long(start + bytes(...items.slice(0, index)).length), long(item.length)))),
    fullBox('iinf', 0, short(items.length), ...ids.map((id, index) => box('infe', [2, 0, 0, index && 1], id, short(0), index ? 'hvc1\0' : 'grid\0'))),
    fullBox('iref', 0, box('dimg', ids[0], short(tiles.length), ...ids.slice(1))),
    box('iprp', box('ipco', config, size(TILE, TILE), size(columns * TILE, rows * TILE), colour, box('irot', [quarterTurns])),
      fullBox('ipma', 0, long(items.length), ...ids.map((id, index) => bytes(id, index ? [3, 0x81, 2, 4] : [3, 3, 4, 0x85]))))))
  return bytes(head(head(0).length + 8), box('mdat', ...items))
}
