export const SOUND_FORMATS = 'WAV, AIFF, FLAC, ALAC, MP3, AAC or Ogg'
export const DAMAGED = `The master is damaged, or is not a sound file. Export it again as ${SOUND_FORMATS}.`
export const CUT_SHORT = 'The master is damaged: it is cut short, and ends before its header says. Copy or export it again.'
export const UNKNOWN_CODEC = 'Its sound is in a coding that cannot be read. Export it as a plain WAV, in PCM.'
