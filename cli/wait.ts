import type { Task } from '../press/system/task.ts'

/** What a verb says while another holds the album's lock */
export const sayWaiting: Task = {
  onProgress: () => console.warn('Another Shuffledeck command is at work on this album. Waiting for it.'),
}
