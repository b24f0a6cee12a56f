// All that the command and the editor use of `import`.
export { chooseMaster } from './choose-master.ts'
export * from './destination/ledger.ts'
export { importFolder, type ImportResult } from './import-folder.ts'
export { hasRecordedTiming, recordedTimingOf } from './masters/timing.ts'
export { matchKey, titleOfFolder } from './names/titles.ts'
