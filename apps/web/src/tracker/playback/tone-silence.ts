// Tone prints a banner to the console as it loads, unless this is set first.
Object.assign(globalThis, { TONE_SILENCE_LOGGING: true });
