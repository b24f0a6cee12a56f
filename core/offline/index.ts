// The offline copy's entry point.
export { type CopyState, OfflineCopy, UNSURVEYED } from './copy.ts'
export { Store } from './store.ts'
export type { TroubleKind } from './trouble.ts'
export { watchCopy } from './watch.ts'
