import { answer } from '../../press/system/pool.ts'

answer({
  fillDisk: () => Promise.reject(new Error('Could not write sound.opus: No space left on device')),
  takeAllMemory: () => new ArrayBuffer(2 ** 52),
  getKilled: () => process.kill(process.pid, 'SIGKILL'),
})
