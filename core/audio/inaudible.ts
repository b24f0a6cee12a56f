/**
 * Lock screens attend only to a media element that plays for over 5 s, and Firefox ignores pure silence.
 * So this loops ten seconds of a 5 Hz wave, far too low and faint to hear.
 * It is also written into a page's head, so it uses nothing from around it.
 */
export function createInaudibleLoop(): HTMLAudioElement {
  const rate = 8000
  const period = 1600
  const periods = 50
  const wave = Int16Array.from({ length: period }, (_, frame) => 48 * Math.sin(2 * Math.PI * frame / period))
  const bytes = wave.byteLength * periods
  const words = (...values: number[]): BlobPart => new Uint32Array(values)
  // PCM, one channel; then two bytes a frame, of 16 bits
  const format = words(16, 1 + (1 << 16), rate, 2 * rate, 2 + (16 << 16))
  const parts = ['RIFF', words(36 + bytes), 'WAVEfmt ', format, 'data', words(bytes), ...Array(periods).fill(wave)]
  return Object.assign(new Audio(URL.createObjectURL(new Blob(parts, { type: 'audio/wav' }))), { loop: true })
}
