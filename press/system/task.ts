/** What a verb can be busy with. `waiting` is for another command, which holds the album's lock. */
export type Step
  = 'composing' | 'waiting' | 'reading' | 'checking' | 'pressing' | 'building' | 'sending' | 'rendering' | 'drawing'

export interface Progress {
  step: Step
  /** For a step that counts its work. It starts with none done. */
  count?: { done: number, total: number }
}

/** How a caller follows a verb and cancels it. A cancelled verb throws the reason, and leaves nothing half made. */
export interface Task {
  signal?: AbortSignal
  onProgress?: (progress: Progress) => void
}

export type OnCount = (done: number, total: number) => void

/** Tells of a step that has nothing to count, unless the task has been cancelled. */
export function startStep(task: Task, step: Step): void {
  task.signal?.throwIfAborted()
  task.onProgress?.({ step })
}

/** Each count is also a point at which a cancelled task stops. */
export function counterOf(task: Task, step: Step): OnCount {
  return (done, total) => {
    task.signal?.throwIfAborted()
    task.onProgress?.({ step, count: { done, total } })
  }
}
