export type TroubleKind = 'unsupported' | 'unreachable' | 'wrong-file' | 'full' | 'busy' | 'too-new'

/** A failure that the listener can be told about in plain words */
export class Trouble extends Error {
  readonly kind: TroubleKind

  constructor(kind: TroubleKind, cause?: unknown) {
    super(kind, { cause })
    this.kind = kind
  }
}
