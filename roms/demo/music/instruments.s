; Volume and pitch envelopes.

.segment "MUSIC"

.enum Volume
    LEAD
    SOFT
    PLUCK
    ECHO
    BELL
    KICK
    SNARE
    HAT
    BRUSH
    CRASH
.endenum

.define VOLUME_ENVELOPES lead, soft, pluck, echo, bell, kick, snare, hat, brush, crash
volume_envelopes_lo: .lobytes VOLUME_ENVELOPES
volume_envelopes_hi: .hibytes VOLUME_ENVELOPES

; The first byte is how many extra frames each level lasts.
lead:  .byte 2, 13, 12, 11, 10, 10, 10, 9, 9, 9, 9, 9, 9, 8, 8, 8, 8, 8, 8, 7 | ENVELOPE_LAST
soft:  .byte 3, 7, 10, 11, 11, 10, 10, 10, 9, 9, 9, 8, 8, 8, 7, 7, 6, 5 | ENVELOPE_LAST
pluck: .byte 0, 9, 8, 7, 6, 5, 4, 3, 3, 2, 2, 1 | ENVELOPE_LAST
echo:  .byte 3, 5, 5, 4, 4, 4, 3 | ENVELOPE_LAST
bell:  .byte 4, 8, 6, 5, 4, 3, 3, 2, 2, 2, 1, 1, 1, 1, 1, 0 | ENVELOPE_LAST
kick:  .byte 0, 11, 9, 6, 3, 0 | ENVELOPE_LAST
snare: .byte 0, 11, 9, 7, 6, 5, 4, 3, 2, 1, 1, 0 | ENVELOPE_LAST
hat:   .byte 0, 4, 2, 1, 0 | ENVELOPE_LAST
brush: .byte 1, 3, 3, 2, 2, 1, 1, 0 | ENVELOPE_LAST
crash: .byte 3, 9, 7, 6, 5, 4, 4, 3, 3, 2, 2, 1, 1, 0 | ENVELOPE_LAST

.enum Pitch
    FLAT
    VIBRATO
    DETUNE
    DROP
    RATTLE
.endenum

.define PITCH_ENVELOPES flat, vibrato, detune, drop, rattle
pitch_envelopes_lo: .lobytes PITCH_ENVELOPES
pitch_envelopes_hi: .hibytes PITCH_ENVELOPES

flat:    .lobytes 0, ENVELOPE_REPEAT
vibrato: .lobytes 0, 0, 1, 1, 1, 0, 0, 0, -1, -1, -1, ENVELOPE_REPEAT
detune:  .lobytes 1, ENVELOPE_REPEAT
drop:    .lobytes 0, 3, 4, 5, 5, ENVELOPE_REPEAT
rattle:  .lobytes 3, 0, 0, -1, 0, -1, 0, -1, 0, -1, ENVELOPE_REPEAT
