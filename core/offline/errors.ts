export type CopyFault = 'unsupported' | 'unreachable' | 'wrong-file' | 'full' | 'busy' | 'too-new'

/** A failure that the listener can be told about in plain words */
export class CopyError extends Error {
  readonly kind: CopyFault

  constructor(kind: CopyFault, cause?: unknown) {
    super(kind, { cause })
    this.kind = kind
  }
}
