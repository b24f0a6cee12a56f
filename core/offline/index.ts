// The offline copy's entry point.
export { type CopyState, OfflineCopy, UNSURVEYED } from './copy.ts'
export { Store } from './store.ts'
export type { CopyFault } from './errors.ts'
export { watchCopy } from './watch.ts'
