import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { SAMPLE_RATE, type Seconds } from '../../core/units.ts'

const FRAME_BYTES = 8
/** Above the inaudible loop that keeps the lock screen's controls alive */
const AUDIBLE = 0.004
const PATIENCE_MS = 30_000

export interface Recording {
  left: Float32Array
  right: Float32Array
}

/** A sound server of our own, so that `<audio>` elements and Web Audio are recorded alike. */
export class Speakers {
  readonly env: NodeJS.ProcessEnv
  readonly #folder = mkdtempSync(join(tmpdir(), 'shuffledeck-sound-'))
  readonly #processes: ChildProcess[] = []
  #spare = Buffer.alloc(0)
  #listener?: (samples: Float32Array) => void

  private constructor() {
    this.env = { ...process.env, PULSE_SERVER: `unix:${this.#folder}/socket` }
  }

  static async open(): Promise<Speakers> {
    if (spawnSync('pulseaudio', ['--version']).error) throw new Error('The benchmark records with PulseAudio. Install the package pulseaudio.')
    const speakers = new Speakers()
    await speakers.#start()
    return speakers
  }

  async record(seconds: Seconds): Promise<Recording> {
    const frames = Math.round(seconds * SAMPLE_RATE)
    const [left, right] = [new Float32Array(frames), new Float32Array(frames)]
    let frame = 0
    await this.#listen(seconds * 1000, (samples) => {
      for (let at = 0; at < samples.length && frame < frames; at += 2) [left[frame], right[frame++]] = [samples[at]!, samples[at + 1]!]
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
    await this.#listen(0, samples => (quiet = samples.some(sample => Math.abs(sample) > AUDIBLE) ? 0 : quiet + samples.length) > SAMPLE_RATE)
  }

  close(): void {
    for (const running of this.#processes) running.kill()
    rmSync(this.#folder, { recursive: true, force: true })
  }

  async #start(): Promise<void> {
    const env = { ...this.env, HOME: this.#folder, XDG_RUNTIME_DIR: this.#folder, XDG_CONFIG_HOME: this.#folder }
    this.#processes.push(spawn('pulseaudio', [
      '-n', '--exit-idle-time=-1', '--use-pid-file=no', '--disable-shm',
      '-L', `module-null-sink sink_name=bench rate=${SAMPLE_RATE} format=float32le channels=2 norewinds=1`,
      '-L', `module-native-protocol-unix auth-anonymous=1 socket=${this.#folder}/socket`,
    ], { env, stdio: 'ignore' }))
    for (let tries = 0; !existsSync(join(this.#folder, 'socket')); tries++) {
      if (tries > 100) throw new Error('PulseAudio did not start.')
      await sleep(100)
    }
    const recorder = spawn('parec', ['-d', 'bench.monitor', '--format=float32le', `--rate=${SAMPLE_RATE}`, '--channels=2', '--latency-msec=20'], { env })
    this.#processes.unshift(recorder)
    recorder.stdout.on('data', (chunk: Buffer) => {
      const bytes = Buffer.concat([this.#spare, chunk])
      const whole = bytes.length - bytes.length % FRAME_BYTES
      this.#spare = bytes.subarray(whole)
      this.#listener?.(new Float32Array(Uint8Array.from(bytes.subarray(0, whole)).buffer))
    })
  }

  #listen(expectedMs: number, isDone: (samples: Float32Array) => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error('The sound that was waited for did not come.')), expectedMs + PATIENCE_MS).unref()
      this.#listener = (samples) => {
        if (!isDone(samples)) return
        this.#listener = undefined
        clearTimeout(timer)
        resolve()
      }
    })
  }
}
