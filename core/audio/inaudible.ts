// Lock screens and media keys attend only to a playing media element over 5 s long, and Firefox
// only to one that is not pure silence. This is such a file: a 5 Hz wave, far too low and faint to hear.

const RATE = 8000
const SECONDS = 10
const HERTZ = 5
const AMPLITUDE = 48

export function inaudibleWav(): Blob {
  const length = RATE / HERTZ
  const period = Int16Array.from({ length }, (_, frame) => AMPLITUDE * Math.sin(2 * Math.PI * frame / length))
  const samples = new Int16Array(RATE * SECONDS)
  for (let frame = 0; frame < samples.length; frame += period.length) samples.set(period, frame)
  const monoPcm16 = [Uint16Array.of(1, 1), Uint32Array.of(RATE, RATE * 2), Uint16Array.of(2, 16)]
  return new Blob([
    'RIFF', Uint32Array.of(36 + samples.byteLength), 'WAVE',
    'fmt ', Uint32Array.of(16), ...monoPcm16,
    'data', Uint32Array.of(samples.byteLength), samples,
  ], { type: 'audio/wav' })
}
