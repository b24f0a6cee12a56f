import { type ChildProcess, spawn } from 'node:child_process'
import { SAMPLE_RATE, type Seconds, toSeconds } from '../../core/units.ts'
import { SINK, startSoundServer } from '../../tests/support/sound-server.ts'

const FRAME_BYTES = 8
/** Above the inaudible loop that keeps the lock screen's controls alive */
const AUDIBLE = 0.004
/** The demo's own rests are shorter. */
const SHORTEST_SILENCE: Seconds = 0.25
const PATIENCE_MS = 30_000

type SoundServer = Awaited<ReturnType<typeof startSoundServer>>

export interface Recording {
  left: Float32Array
  right: Float32Array
}

export function secondsOfSilence({ left }: Recording): Seconds {
  let silent = 0
  let lastSound = 0
  left.forEach((sample, frame) => {
    if (Math.abs(sample) < AUDIBLE / 2 && frame < left.length - 1) return
    if (toSeconds(frame - lastSound) > SHORTEST_SILENCE) silent += toSeconds(frame - lastSound)
    lastSound = frame
  })
  return silent
}

/** A sound server of our own, so that `<audio>` elements and Web Audio are recorded alike. */
export class Speakers {
  readonly env: NodeJS.ProcessEnv
  readonly #server: SoundServer
  readonly #recorder: ChildProcess
  #spare = Buffer.alloc(0)
  #listener?: (samples: Float32Array) => void

  private constructor(server: SoundServer) {
    this.env = { ...process.env, PULSE_SERVER: server.address }
    this.#server = server
    this.#recorder = this.#startRecorder()
  }

  static async open(): Promise<Speakers> {
    return new Speakers(await startSoundServer())
  }

  async record(seconds: Seconds): Promise<Recording> {
    const frames = Math.round(seconds * SAMPLE_RATE)
    const left = new Float32Array(frames)
    const right = new Float32Array(frames)
    let frame = 0
    await this.#listen(seconds * 1000, (samples) => {
      for (let at = 0; at < samples.length && frame < frames; at += 2, frame++) {
        left[frame] = samples[at]!
        right[frame] = samples[at + 1]!
      }
      return frame === frames
    })
    return { left, right }
  }

  /** When the next sound comes, by `performance.now()` */
  async nextSound(): Promise<number> {
    await this.#listen(0, samples => samples.some(sample => Math.abs(sample) > AUDIBLE))
    return performance.now()
  }

  async silence(): Promise<void> {
    let quiet = 0
    await this.#listen(0, (samples) => {
      const isAudible = samples.some(sample => Math.abs(sample) > AUDIBLE)
      quiet = isAudible ? 0 : quiet + samples.length
      return quiet > SAMPLE_RATE
    })
  }

  close(): void {
    this.#recorder.kill()
    void this.#server.stop()
  }

  #startRecorder(): ChildProcess {
    const format = ['--format=float32le', `--rate=${SAMPLE_RATE}`, '--channels=2']
    const recorder = spawn('parec', ['-d', `${SINK}.monitor`, ...format, '--latency-msec=20'], { env: this.env })
    recorder.stdout.on('data', (chunk: Buffer) => {
      const bytes = Buffer.concat([this.#spare, chunk])
      const whole = bytes.length - bytes.length % FRAME_BYTES
      this.#spare = bytes.subarray(whole)
      this.#listener?.(new Float32Array(Uint8Array.from(bytes.subarray(0, whole)).buffer))
    })
    return recorder
  }

  #listen(expectedMs: number, isDone: (samples: Float32Array) => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(new Error('The sound that was waited for did not come.'))
      const timer = setTimeout(giveUp, expectedMs + PATIENCE_MS).unref()
      this.#listener = (samples) => {
        if (!isDone(samples)) return
        this.#listener = undefined
        clearTimeout(timer)
        resolve()
      }
    })
  }
}
