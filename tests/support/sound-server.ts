import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startDaemon } from './daemon.ts'
import { RATE } from './signals.ts'

export const SINK = 'nowhere'

/** A private PulseAudio that plays into nothing. Programs reach it with `PULSE_SERVER` set to its address. */
export async function startSoundServer() {
  const folder = mkdtempSync(join(tmpdir(), 'shuffledeck-sound-'))
  const socket = join(folder, 'socket')
  const removeFolder = () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  // Browsers take their contexts' rate from here, and would otherwise resample to 44.1 kHz.
  writeFileSync(join(folder, 'daemon.conf'), `default-sample-rate = ${RATE}\n`)
  try {
    const daemon = startDaemon('pulseaudio', [
      '-n', '--exit-idle-time=-1', '--use-pid-file=no', '--disable-shm',
      '-L', `module-null-sink sink_name=${SINK} rate=${RATE} format=float32le channels=2 norewinds=1`,
      '-L', `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
    ], { env: { ...process.env, HOME: folder, XDG_RUNTIME_DIR: folder, XDG_CONFIG_HOME: folder, PULSE_CONFIG: join(folder, 'daemon.conf') } })
    await daemon.ready(() => existsSync(socket))
    return { address: `unix:${socket}`, stop: () => daemon.stop().then(removeFolder) }
  }
  catch (error) {
    removeFolder()
    throw error
  }
}
