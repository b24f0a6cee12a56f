import { AV_LOG_QUIET } from 'node-av/constants'
import { FFmpegError, Log } from 'node-av/lib'

// FFmpeg's own messages would break up the progress bar, and name no card.
Log.setLevel(AV_LOG_QUIET)

export const check = (status: number, step: string): void => FFmpegError.throwIfError(status, step)
