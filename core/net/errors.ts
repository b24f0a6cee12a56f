/** Why a file did not load. A stalled reply counts as `network`, and a web page in place of a file as `damaged`. */
export type Fault = 'network' | 'server' | 'missing' | 'damaged'

export class LoadError extends Error {
  readonly fault: Fault

  constructor(fault: Fault, message: string) {
    super(message)
    this.fault = fault
  }
}

/** All that `fetch` itself throws means that the host was not reached. */
export const faultIn = (error: unknown): Fault => error instanceof LoadError ? error.fault : 'network'

/** True if the host answered, and the fault lies in the file. Another file may then do better. */
export const isFileFault = (fault: Fault): boolean => fault === 'missing' || fault === 'damaged'
